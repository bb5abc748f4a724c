package org.hushwatt.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds and runs firmware that uses all of the released hushwatt.h, with the present library. */
class ReleasedHeaderTest {
  private static final String DEFAULT_SIZE = "-DEXPECTED_SUBCARRIERS=64";

  @TempDir Path work;

  @Test
  void releasedFirmwareBuildsAndRuns() throws IOException {
    copyLibrary("", "");

    assertThat(failure(DEFAULT_SIZE)).isEmpty();
    assertThat(failure("-DEXPECTED_SUBCARRIERS=208", "-DHUSHWATT_MAX_SUBCARRIERS=208")).isEmpty();
    assertThat(failure(DEFAULT_SIZE, "-DEXPECTED_SECRET_RATES", "-DHUSHWATT_SECRET_RATES=1"))
        .isEmpty();
  }

  @ParameterizedTest(name = "{0} becomes {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hushwatt_poll | hushwatt_step | hushwatt_poll
          uint32_t measured_at | uint64_t measured_at | hushwatt_send_estimate
          float max_power; | double max_power; | max_power
          float min_power; | float spare, min_power; | firmware exited with 1
          SUBCARRIERS 64 | SUBCARRIERS 32 | HUSHWATT_MAX_SUBCARRIERS
          """)
  void aBreakIsReported(String before, String after, String report) throws IOException {
    copyLibrary(before, after);

    assertThat(failure(DEFAULT_SIZE)).contains(report);
  }

  private void copyLibrary(String before, String after) throws IOException {
    for (String name : List.of("hushwatt.h", "hushwatt.c")) {
      String text = Files.readString(Needs.checkout("firmware-bridge/c/" + name));
      Files.writeString(work.resolve(name), text.replace(before, after));
    }
  }

  /** What went wrong, or nothing. */
  private String failure(String... definitions) throws IOException {
    Path firmware = new Checkout(Needs.checkout("")).released("header.c");
    List<String> compile = new ArrayList<>(List.of(Needs.program("cc").toString()));
    compile.addAll(List.of(definitions));
    compile.addAll(List.of("-std=c11", "-Wall", "-Werror", "-I.", "-o", "firmware"));
    compile.addAll(List.of(firmware.toString(), "hushwatt.c"));
    String failure = run(compile);
    return failure.isEmpty() ? run(List.of(work.resolve("firmware").toString())) : failure;
  }

  private String run(List<String> command) throws IOException {
    Path log = work.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .directory(work.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    int exit = process.onExit().join().exitValue();
    return exit == 0 ? "" : command.get(0) + " exited with " + exit + "\n" + Files.readString(log);
  }
}
