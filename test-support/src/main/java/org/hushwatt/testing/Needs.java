package org.hushwatt.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Finds what a test needs beyond a JDK. Where that is absent the test is skipped with the reason
 * printed, or fails if {@code HUSHWATT_REQUIRE_ALL} is set, as it is in CI.
 */
public final class Needs {
  private Needs() {}

  /** A path in this checkout. */
  public static Path checkout(String relative) {
    return Path.of(System.getProperty("hushwatt.root", "."), relative).toAbsolutePath().normalize();
  }

  /** A file in the {@code shared} folder beside the checkout, which holds outside data. */
  public static Path shared(String relative) {
    Path file = checkout("../shared/" + relative);
    return Files.exists(file) ? file : missing("../shared/" + relative + " is absent");
  }

  /** A program on the path, or in the folder where Debian puts servers. */
  public static Path program(String name) {
    String folders = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
    for (String folder : folders.split(File.pathSeparator)) {
      Path candidate = Path.of(folder, name);
      if (Files.isRegularFile(candidate) && Files.isExecutable(candidate)) {
        return candidate;
      }
    }
    return missing(name + " is not installed");
  }

  private static Path missing(String reason) {
    if (System.getenv("HUSHWATT_REQUIRE_ALL") != null) {
      return fail(reason + ", and HUSHWATT_REQUIRE_ALL is set");
    }
    System.err.println("Skipping a test: " + reason);
    return abort(reason);
  }
}
