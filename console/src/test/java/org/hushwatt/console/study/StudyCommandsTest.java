package org.hushwatt.console.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.console.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandsTest {
  private static final String STORE =
      """
      node = { slot = "1 s", idle_power = "1 mW" }
      battery = { capacity = "40 mJ" }
      harvest = { model = "bernoulli", quantum = "4 mJ", mean = 1, max = 2 }
      radio = { csi = "full", max_power = "5 mW", efficiency = "25%", bandwidth = "1 kHz" }
      channel.reference_power = "1 mW"
      channel.receiver = { model = "nakagami", mean = "3 dB" }
      channel.eavesdropper = { model = "nakagami", mean = "0 dB" }
      """;

  @TempDir Path folder;
  private Path scenario;

  @BeforeEach
  void writeScenario() throws IOException {
    scenario = Files.writeString(folder.resolve("R&D.toml"), STORE);
  }

  @Test
  void simulateGivesTheSameJsonForTheSameSeed() {
    Run run = Run.of("simulate", scenario, "--slots", 2000, "--json").ok();
    double rate = run.number("policies", "table", "secrecy_rate");

    assertThat(rate)
        .isGreaterThan(run.number("policies", "table", "interval", 0))
        .isLessThan(run.number("policies", "clairvoyant", "secrecy_rate"));
    assertThat(run.number("policies", "table", "secrecy_bit_per_s"))
        .isCloseTo(1000 * rate, within(1e-9));
    assertThat(run.number("policies", "greedy", "downtime"))
        .isGreaterThan(run.number("policies", "table", "downtime"));
    assertThat(Run.of("simulate", scenario, "--slots", 2000, "--json", "--seed", 1)).isEqualTo(run);
    assertThat(Run.of("simulate", scenario, "--slots", 2000, "--json", "--seed", 2).ok().out())
        .doesNotContain(String.valueOf(rate));
  }

  @Test
  void simulateRefusesWhatCannotRun() throws IOException {
    Path table = folder.resolve("full.hwt");
    Run.of("compile", scenario, "-o", table).ok();
    Path partial = Files.writeString(folder.resolve("p.toml"), STORE.replace("full", "partial"));

    refused(Run.of("simulate", partial, "--table", table), "full.hwt", "p.toml", "radio.csi");
    refused(Run.of("simulate", scenario, "--slots", 0), "--slots");
    refused(Run.of("simulate", scenario, "--weather", table), "needs a scenario with weather");
  }

  @Test
  void sweepWritesAllItsRowsOrNone() {
    Path csv = folder.resolve("rates.csv");

    refused(
        Run.of("sweep", scenario, "--vary", "battery.capacity=20mJ,1mJ", "-o", csv), "\"1 mJ\"");
    assertThat(csv).doesNotExist();
    assertThat(Run.of("sweep", scenario, "--vary", "battery.capacity=20:60:20mJ").ok().out())
        .startsWith("battery.capacity,secrecy_rate,secrecy_bit_per_s,")
        .contains("\n60 mJ,")
        .hasLineCount(4);
  }

  @Test
  void aSimulatedSweepGivesWhatSimulateGives() {
    Run sweep =
        Run.of(
                "sweep",
                scenario,
                "--vary",
                "battery.capacity=40mJ",
                "--simulate",
                "--slots",
                "2e3",
                "--seed",
                3,
                "--json")
            .ok();
    Run alone = Run.of("simulate", scenario, "--slots", 2000, "--seed", 3, "--json").ok();

    assertThat(sweep.number("points", 0, "simulated_rate"))
        .isEqualTo(alone.number("policies", "table", "secrecy_rate"));
    assertThat(sweep.number("points", 0, "fixed_fraction_rate"))
        .isEqualTo(alone.number("policies", "fixed-fraction", "secrecy_rate"));
    assertThat(sweep.number("points", 0, "earned_rate"))
        .isEqualTo(Run.of("compile", scenario, "--json").number("earned_rate"));
  }

  @Test
  void aFileOfTheWrongKindIsNamedAsWhatItIs() {
    Path table = folder.resolve("table.bin");
    Run.of("compile", scenario, "-o", table).ok();

    refused(Run.of("compile", table), "is a compiled table; expected a scenario");
    refused(Run.of("inspect", scenario), "is a scenario, not a hushwatt table");
    refused(Run.of("simulate", scenario, "--table", scenario), "is a scenario");
    refused(Run.of("report", scenario, "-o", folder.resolve("r.PDF")), "HTML", ".pdf", ".html");
    assertThat(Run.of("compile", scenario, "-o", folder.resolve("t.csv")).ok().err())
        .contains("binary", "export");
    refused(Run.of("simulate", scenario, "--trace", folder.resolve("t.mat")), "writes CSV");
    refused(Run.of("export", table, "-o", folder.resolve("prices.csv")), "expects a folder");
  }

  @Test
  void aWrongNumberSaysWhatWasExpected() {
    refused(
        Run.of("simulate", scenario, "--slots", "1e5x"),
        "--slots: expected a whole number",
        "\"1e5x\"");
    refused(Run.of("simulate", scenario, "--seed", "1.5"), "--seed: expected a whole number");
    refused(Run.of("simulate", scenario, "--seed", "9223372036854775808"), "no further from 0");
    refused(
        Run.of("emulate", scenario, "--speed", "2,5"), "--speed: expected a number", "no comma");
  }

  @Test
  void reportWritesOnePageThatNeedsNothingElse() {
    Path page = folder.resolve("page.html");
    Path figures = folder.resolve("figures");
    Run.of("report", scenario, "--slots", 1000, "-o", page, "--figures", figures).ok();

    assertThat(page)
        .content()
        .contains("R&amp;D.toml", "Battery level (mJ)", "lyapunov", "channel.receiver.mean")
        .doesNotContain("<script", "NaN", "undefined")
        .doesNotContainPattern("(src|href)=\"(?!data:)");
    assertThat(figures.resolve("baselines.csv")).content().contains("\nclairvoyant,");
  }

  @Test
  void reportNeverReplacesItsInput() {
    refused(Run.of("report", scenario, "-o", scenario), "is an input");
    refused(Run.of("report", scenario, "--paper", "-o", folder.resolve("p.html")), "either");
    assertThat(scenario).hasContent(STORE);
  }

  private static void refused(Run run, String... words) {
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(words);
  }
}
