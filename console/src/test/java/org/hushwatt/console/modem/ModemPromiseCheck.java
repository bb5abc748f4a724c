package org.hushwatt.console.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.console.Run;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What {@code emulate} delivers through the modem against what {@code compile} promised. It decodes
 * every frame, so it runs in CI.
 */
class ModemPromiseCheck {
  private static final String QUANTA =
      """
      battery = { capacity = 8 }
      harvest = { model = "bernoulli", mean = 3, max = 4 }
      radio = { subcarriers = 52, csi = "full", max_spend = 6 }
      channel.receiver = { model = "nakagami", mean = "27 dB" }
      channel.eavesdropper = { model = "nakagami", mean = "17 dB" }
      modem = { symbols = 60 }
      """;

  /** One slot's harvest is too weak for a frame, so the node must save up. */
  private static final String WEAK =
      """
      battery = { capacity = 12 }
      harvest = { model = "deterministic", mean = 2 }
      radio = { subcarriers = 52, csi = "partial" }
      channel.receiver = { model = "discrete", gains = [2, 24], probabilities = [0.5, 0.5] }
      channel.eavesdropper = { model = "discrete", gains = [1], probabilities = [1] }
      modem = { symbols = 120 }
      """;

  private static final String UNITS =
      """
      node = { slot = "50 ms", idle_power = "2 mW" }
      battery = { capacity = "5 mJ", reserve = "10%" }
      harvest = { model = "table", quantum = "0.5 mJ", probabilities = [0.1, 0.2, 0.4, 0.3] }
      radio = { subcarriers = 64, csi = "partial", max_power = "10 mW", efficiency = 0.25, bandwidth = "100 kHz" }
      channel.reference_power = "0.1 mW"
      channel.receiver = { model = "nakagami", mean = "20 dB", m = 2 }
      channel.eavesdropper = { model = "discrete", gains = ["5 dB"], probabilities = [1] }
      [modem]
      """;

  @ParameterizedTest(name = "scenario {index}")
  @ValueSource(strings = {QUANTA, WEAK, UNITS})
  void theBenchDeliversWithinFivePercentOfThePromise(String text, @TempDir Path folder)
      throws IOException {
    Path scenario = Files.writeString(folder.resolve("s.toml"), text);
    Path table = folder.resolve("t.hwt");
    double promised =
        Run.of("compile", scenario, "-o", table, "--json").ok().number("secrecy_rate");
    Run run = Run.of("emulate", scenario, "--table", table, "--slots", 800, "--json").ok();
    System.out.printf(
        "Delivered %.2f bit/s/Hz of a promised %.2f; %.0f frames lost%n",
        run.number("secrecy_rate"), promised, run.number("undecodable"));
    assertThat(run.number("secrecy_rate"))
        .isGreaterThan(3)
        .isCloseTo(promised, withinPercentage(5));
    assertThat(run.number("overdrafts")).isZero();
    assertThat(Files.readAllBytes(table)[4]).as("a format that released nodes run").isOne();
  }
}
