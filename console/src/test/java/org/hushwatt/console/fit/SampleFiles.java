package org.hushwatt.console.fit;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.hushwatt.console.Run;
import org.hushwatt.testing.Needs;

/** Small files with the layouts of real ones, and made-up values. */
final class SampleFiles {
  private SampleFiles() {}

  static Path named(String name) {
    return Needs.checkout("console/src/test/resources/inputs/" + name);
  }

  /** Runs {@code fit} with {@code --json}; the options have spaces between them. */
  static Run fit(String kind, Path file, String options) {
    return Run.of(
        Stream.concat(
                Stream.of("fit", kind, file, "--json"),
                Stream.of(options.split(" ")).filter(option -> !option.isEmpty()))
            .toArray());
  }
}
