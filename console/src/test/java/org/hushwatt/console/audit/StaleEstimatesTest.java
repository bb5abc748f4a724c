package org.hushwatt.console.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.console.Run;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of stale estimates in docs/scenario.md, through the commands, on the example. */
class StaleEstimatesTest {
  @TempDir Path folder;

  /** The example with these pairs of texts replaced. */
  private Path example(String name, String... changes) throws IOException {
    String text = Files.readString(Needs.checkout("examples/stale-estimates.toml"));
    for (int i = 0; i < changes.length; i += 2) {
      assertThat(text).contains(changes[i]);
      text = text.replace(changes[i], changes[i + 1]);
    }
    return Files.writeString(folder.resolve(name + ".toml"), text);
  }

  private Path table(Path scenario) {
    return folder.resolve(scenario.getFileName() + ".hwt");
  }

  private Run compile(Path scenario) {
    return Run.of("compile", scenario, "-o", table(scenario), "--json").ok();
  }

  private static Run emulate(Path scenario, Path table, int slots) {
    return Run.of("emulate", scenario, "--table", table, "--slots", slots, "--json").ok();
  }

  @Test
  void theBackOffKeepsAtLeast57PercentOfTheRateOfTrueEstimates() throws IOException {
    Path stale = example("stale");
    Path perfect = example("perfect", "accuracy = 0.95", "");
    double ideal = compile(perfect).number("earned_rate");
    Run compiled = compile(stale);
    Run backingOff = emulate(stale, table(stale), 15_000);
    Run trusting = emulate(stale, table(perfect), 5000);

    assertThat(compiled.number("back_off_db", 1)).isBetween(1.0, 2.0);
    assertThat(backingOff.number("secrecy_rate"))
        .isGreaterThan(0.57 * ideal)
        .isCloseTo(compiled.number("earned_rate"), withinPercentage(2));
    assertThat(backingOff.number("undecodable_share")).isBetween(0.1, 0.25);
    assertThat(trusting.number("secrecy_rate") / ideal).isCloseTo(0.38, within(0.02));
    assertThat(trusting.number("undecodable_share")).isGreaterThan(0.5);
  }

  @ParameterizedTest
  @CsvSource({"partial, 1, 0.01", "partial, 1, 0.1", "full, 0.9, 0.01", "full, 0.9, 0.1"})
  void theShareThatLeaksIsWithinATenthOfTheSecrecyOutage(String csi, double accuracy, double outage)
      throws IOException {
    Path scenario =
        example(
            "outage",
            "# secrecy_outage = \"10%\"",
            "secrecy_outage = " + outage,
            "csi = \"partial\"",
            "csi = \"" + csi + "\"\nsplit = \"uniform\"",
            "subcarriers = 16",
            "subcarriers = 8",
            "capacity = 30",
            "capacity = 6",
            "\"3 dB\"",
            "\"20 dB\"",
            "\"0 dB\"",
            "1\naccuracy = " + accuracy);
    double promised = compile(scenario).number("earned_rate");
    Run emulated = emulate(scenario, table(scenario), outage < 0.1 ? 20_000 : 8000);

    assertThat(emulated.number("leaked_share")).isCloseTo(outage, withinPercentage(10));
    assertThat(emulated.number("secrecy_rate")).isCloseTo(promised, withinPercentage(3));
  }

  @Test
  @Tag("slow")
  void decideAndSimulateGiveTheSecretRatesAndWhatLeaked() throws IOException {
    Path scenario =
        example(
            "outage",
            "# secrecy_outage",
            "secrecy_outage",
            "subcarriers = 16",
            "subcarriers = 2",
            "accuracy = 0.95",
            "");
    compile(scenario);
    Run answer =
        Run.withInput("{\"battery\":30,\"receiver\":[20,1]}", "decide", table(scenario)).ok();
    Run simulated = Run.of("simulate", scenario, "--slots", 20_000, "--json").ok();

    // Rayleigh fading with a mean of 1 is above ln 10 in a tenth of the slots.
    double power = answer.number("powers", 0);
    double secret = Math.log((1 + 20 * power) / (1 + Math.log(10) * power)) / Math.log(2);
    assertThat(answer.number("secret_rates", 0)).isPositive().isCloseTo(secret, within(1e-6));
    assertThat(answer.number("secret_rates", 1)).isZero();
    assertThat(simulated.number("policies", "table", "leaked_share")).isCloseTo(0.1, within(0.01));
    assertThat(simulated.number("policies", "table", "undecodable_share")).isZero();
    Path ergodic = example("ergodic", "subcarriers = 16", "subcarriers = 2", "accuracy = 0.95", "");
    compile(ergodic);
    assertThat(Run.of("simulate", scenario, "--table", table(ergodic), "--slots", 1000).ok().out())
        .contains("The table has no secret rates")
        .doesNotContain("at no cost");
    assertThat(Run.of("inspect", table(scenario)).ok().out())
        .contains("at most 10% of codewords leak");
  }
}
