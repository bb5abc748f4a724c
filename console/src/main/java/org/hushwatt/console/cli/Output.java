package org.hushwatt.console.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Settings;

/** Checks where a result will go before the work, which may be long. */
public final class Output {
  private Output() {}

  public static void check(Path output, List<Path> inputs) throws IOException {
    if (Files.isDirectory(output)) {
      throw InputException.in(output, "is a folder; expected a file name");
    }
    if (!Files.isDirectory(output.toAbsolutePath().resolveSibling("."))) {
      throw InputException.in(output, "cannot write: no such folder");
    }
    for (Path input : inputs) {
      if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
        throw InputException.in(output, "is an input of this command; choose another name");
      }
    }
  }

  /** Checks each of the files that will be written in a folder, which need not exist yet. */
  public static void check(Path folder, Collection<String> names, List<Path> inputs)
      throws IOException {
    if (Files.isDirectory(folder)) {
      for (String name : names) {
        check(folder.resolve(name), inputs);
      }
    }
  }

  /** Checks a place for the several files that a command or option, the {@code writer}, makes. */
  public static void checkFolder(Path folder, String writer) {
    if (!Files.isDirectory(folder)
        && (Files.exists(folder) || OutputFormat.knownEnding(folder).isPresent())) {
      throw InputException.in(
          folder, "names a file; " + writer + " writes several files, and expects a folder");
    }
  }

  public static void createFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw InputException.cannot("create", folder, e);
    }
  }

  /** A scenario's file, the files that it names, and some others. */
  public static List<Path> inputs(Scenario scenario, Stream<Path> others) {
    Settings settings = scenario.problem().settings();
    List<Path> inputs = new ArrayList<>(others.toList());
    inputs.add(settings.file());
    settings.values().keySet().stream()
        .filter(key -> key.endsWith(".file"))
        .forEach(key -> inputs.add(settings.root().path(key)));
    return inputs;
  }
}
