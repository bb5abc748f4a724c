package org.hushwatt.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** What was promised, one fact a line. A build keeps the promise if it has every fact. */
record PinnedList(List<String> facts) {
  static PinnedList read(Path file) throws IOException {
    List<String> facts =
        Files.readAllLines(file).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    if (facts.isEmpty()) {
      throw new IOException(file + " lists nothing");
    }
    return new PinnedList(facts);
  }

  /** The facts that are missing. One that says only "key" is also met by "key = type". */
  List<String> missingFrom(Collection<String> present) {
    return facts.stream()
        .filter(fact -> !present.contains(fact))
        .filter(fact -> present.stream().noneMatch(line -> line.startsWith(fact + " = ")))
        .toList();
  }
}
