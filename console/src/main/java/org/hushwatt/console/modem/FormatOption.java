package org.hushwatt.console.modem;

import java.nio.file.Path;
import java.util.Optional;
import org.hushwatt.files.InputException;
import org.hushwatt.modem.file.SampleFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a recording's sample format. */
final class FormatOption {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 10,
      description =
          "Of the samples: "
              + SampleFormat.NAMES
              + " (default: as metadata or an ending such as .cs8 says, or else cf32_le).")
  private @Nullable String name;

  Optional<SampleFormat> given() {
    return Optional.ofNullable(name)
        .map(
            text ->
                SampleFormat.named(text)
                    .orElseThrow(
                        () ->
                            new InputException(
                                "--format: expected %s, found %s"
                                    .formatted(SampleFormat.NAMES, InputException.quote(text)))));
  }

  /** The format in which to write this file. */
  SampleFormat of(Path output) {
    return given().orElseGet(() -> SampleFormat.byEnding(output));
  }
}
