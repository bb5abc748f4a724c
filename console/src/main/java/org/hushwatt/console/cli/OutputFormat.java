package org.hushwatt.console.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.hushwatt.files.InputException;

/** What a command writes, for noticing a file name that promises another format. */
public enum OutputFormat {
  TABLE("a binary table", "hushwatt export gives a table as CSV", "hwt"),
  CSV("CSV", "spreadsheets, pandas and MATLAB all read it", "csv"),
  PAGE(
      "an HTML page",
      "a browser can print it as PDF, and --figures writes SVG and CSV",
      "html",
      "htm");

  /** Any other ending, such as .txt, .bin or .tmp, promises no format. */
  private static final Set<String> KNOWN_ENDINGS =
      Set.of(
          ("hwt csv html htm toml json yaml yml xml pdf png jpg jpeg svg eps tex md doc docx pptx"
                  + " xls xlsx ods mat npy npz h5 parquet pkl zip gz key pub pem")
              .split(" "));

  private final String description;
  private final String advice;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> endings;

  OutputFormat(String description, String advice, String... endings) {
    this.description = description;
    this.advice = advice;
    this.endings = List.of(endings);
  }

  /** Refuses a name whose ending is that of another format. */
  public void check(Path file) {
    mismatch(file)
        .ifPresent(
            cause -> {
              throw InputException.in(file, cause);
            });
  }

  /** Only warns of such a name, for commands that scripts may already call with one. */
  public void warn(Path file, Terminal terminal) {
    mismatch(file).ifPresent(cause -> terminal.warn(file + ": " + cause));
  }

  private Optional<String> mismatch(Path file) {
    return knownEnding(file)
        .filter(known -> !endings.contains(known))
        .map(
            ending ->
                "this command writes %s, not a .%s file; end the name in .%s (%s)"
                    .formatted(description, ending, endings.get(0), advice));
  }

  static Optional<String> knownEnding(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    int dot = name.lastIndexOf('.');
    return Optional.of(name.substring(dot + 1))
        .filter(ending -> dot > 0 && KNOWN_ENDINGS.contains(ending));
  }
}
