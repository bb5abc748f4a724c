package org.hushwatt.console.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.console.Run;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Features that once had their own account of a slot go together, and agree in every command. */
@Tag("slow")
class OneAccountTest {
  private static final Path MODEM = Needs.checkout("examples/modem-live.toml");

  private static final String SOLAR =
      """
      node = { slot = "1 h", idle_power = "0.1 W" }
      battery = { capacity = "100 Wh" }
      harvest = { model = "sun", latitude = 45, longitude = 8, panel = "5 W", cloudiness = 0.4 }
      radio = { csi = "full", max_power = "1 W", efficiency = "50%" }
      channel.reference_power = "1 W"
      """;

  @TempDir Path folder;

  private Path scenario(String text) throws IOException {
    return Files.writeString(folder.resolve("scenario.toml"), text);
  }

  private Run compile(Path scenario) {
    return Run.of("compile", scenario, "-o", folder.resolve("table.hwt"), "--json").ok();
  }

  @Test
  void theModemIsSimulatedAtWhatItsFramesCarry() {
    Run run = Run.of("simulate", MODEM, "--slots", 1000, "--json").ok();
    assertThat(run.number("policies", "table", "secrecy_rate"))
        .isCloseTo(run.number("promised_rate"), withinPercentage(2));
  }

  @Test
  void aModemIsWarnedOfDowntimeAndOfItsQuantum() throws IOException {
    String text =
        Files.readString(MODEM).replace("idle_power = \"1 mW\"", "idle_power = \"14 mW\"");
    assertThat(compile(scenario(text)).err()).contains("goes unserved", "harvest.quantum");
  }

  @Test
  void theBoundHoldsAtTheTablesOwnDowntime() {
    Path scenario = Needs.shared("inputs/beats-clairvoyant.toml");
    Run run = Run.of("simulate", scenario, "--json").ok();
    double bound = run.number("policies", "clairvoyant", "secrecy_rate");
    assertThat(run.number("policies", "table", "secrecy_rate")).isBetween(0.95 * bound, bound);
    assertThat(compile(scenario).number("rate_bounds", 1)).isCloseTo(bound, withinPercentage(0.01));
  }

  @Test
  void pairedCapturesGoWithWeather() throws IOException {
    String link = "channel.%s = { model = 'trace', file = '%s', link = '%s', mean = %d }\n";
    Path capture = Needs.shared("inputs/two-gateways-losses.ndjson").toAbsolutePath();
    Path scenario =
        scenario(
            SOLAR
                + "channel.paired = true\n"
                + link.formatted("receiver", capture, "gw-a", 10)
                + link.formatted("eavesdropper", capture, "gw-b", 1));
    double promised = compile(scenario).number("secrecy_rate");
    assertThat(emulateAYear(scenario).number("secrecy_rate"))
        .isPositive()
        .isCloseTo(promised, withinPercentage(5));
  }

  @Test
  void aYearOfASlowChannelHasAnIntervalThatHoldsThePromise() throws IOException {
    Path scenario =
        scenario(
            SOLAR
                + """
                channel.receiver = { model = "nakagami", mean = 10, correlation = 0.99 }
                channel.eavesdropper = { model = "nakagami", mean = 3 }
                """);
    double promised = compile(scenario).number("secrecy_rate");
    Run run = emulateAYear(scenario);
    assertThat(promised).isBetween(run.number("interval", 0), run.number("interval", 1));
    assertThat(run.number("interval", 0)).isBetween(0.5 * promised, promised);
  }

  private Run emulateAYear(Path scenario) {
    Path table = folder.resolve("table.hwt");
    return Run.of(
            "emulate",
            scenario,
            "--table",
            table,
            "--slots",
            8760,
            "--start",
            "2025-01-01",
            "--json")
        .ok();
  }

  @Test
  void aLeakJustUnderAQuantumDoesNotMisleadATableWithAFixedCost() throws IOException {
    Path scenario =
        scenario(
            """
            battery = { capacity = 7, self_discharge = "0.75%" }
            harvest = { model = "bernoulli", max = 7, mean = 1.5 }
            radio = { subcarriers = 17, csi = "partial", circuit_power = 1 }
            channel.receiver = { model = "nakagami", mean = 20 }
            channel.eavesdropper = { model = "nakagami", mean = 0.5 }
            """);
    Run run = Run.of("simulate", scenario, "--slots", 3000, "--json").ok();
    assertThat(run.number("policies", "table", "secrecy_rate"))
        .isGreaterThan(0.99 * run.number("policies", "mean-harvest", "secrecy_rate"));
  }
}
