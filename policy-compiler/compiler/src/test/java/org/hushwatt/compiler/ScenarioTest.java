package org.hushwatt.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  private static final String SCENARIO =
      """
      [battery]
      capacity = 30
      [harvest]
      model = "truncated-geometric"
      mean = 1.0
      max = 6
      [radio]
      csi = "full"
      [channel.receiver]
      model = "nakagami"
      mean = "0 dB"
      [channel.eavesdropper]
      model = "discrete"
      gains = [0.5, 2]
      probabilities = [0.7, 0.3]
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "capacity = 30|capacity = 1000000000|2: battery.capacity: expected a whole number from 1 to 100000, found 1000000000",
        "capacity = 30|capacity = 2.5|2: battery.capacity: expected a whole number",
        "capacity = 30|capacity = \"60 Wh\"|2: battery.capacity: expected a whole number of quanta (real units need a [node] table)",
        "capacity = 30|capacty = 30|2: battery.capacty: unknown key; did you mean \"capacity\"?",
        "capacity = 30|# none|1: battery.capacity: missing; expected a whole number",
        "[radio]|[raido]|7: raido: unknown key; did you mean \"radio\"?",
        "mean = 1.0|mean = 7|5: harvest.mean: expected at most harvest.max, which is 6, found 7",
        "mean = 1.0|mean = nan|5: harvest.mean: expected a number from 0 to 100000, found NaN",
        "mean = 1.0|mean = 1,5|5: not valid TOML",
        "truncated-geometric|deterministic|6: harvest.max: unknown key",
        "\"full\"|\"ful\"|8: radio.csi: expected one of \"full\", \"partial\", \"statistical\", found \"ful\"; did you mean \"full\"?",
        "csi = \"full\"|max_power = \"1 W\"|7: radio.csi: missing",
        "\"0 dB\"|-3|11: channel.receiver.mean: expected a number from",
        "\"0 dB\"|inf|11: channel.receiver.mean: expected a number from",
        "\"0 dB\"|\"0 dBm\"|11: channel.receiver.mean: expected a level such as \"15 dB\"",
        "\"0 dB\"|[1, 2]|11: channel.receiver.mean: expected one entry for each of the 1 sub-carriers",
        "0.7, 0.3|0.7, 0.2|15: channel.eavesdropper.probabilities: expected them to sum to 1, but they sum to 0.9",
        "0.7, 0.3|1.3, -0.3|15: channel.eavesdropper.probabilities: entry 1: expected a number from 0 to 1",
        "0.7, 0.3|1|15: channel.eavesdropper.probabilities: expected one for each of the 2 gains"
      })
  void aFaultIsNamedByFileLineAndKey(String right, String wrong, String message)
      throws IOException {
    Path file = Files.writeString(folder.resolve("s.toml"), SCENARIO.replace(right, wrong));

    assertThatThrownBy(() -> Scenario.load(file))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file + ":" + message);
  }

  @Test
  void withTakesArraysAndEnumsAndCopiesThem() {
    double[] gains = {0.5, 2};
    Scenario base = Scenario.parse(SCENARIO);
    Scenario typed =
        base.with("radio.csi", Csi.PARTIAL)
            .with("radio.coding", Coding.CONSTANT)
            .with("radio.split", Split.WHOLE)
            .with("radio.subcarriers", 2)
            .with("channel.receiver.mean", new String[] {"0 dB", "3 dB"})
            .with("channel.eavesdropper.gains", gains)
            .with("channel.eavesdropper.probabilities", new float[] {0.1f, 0.9f});
    gains[0] = 7;

    assertThat(typed.problem().regime())
        .isEqualTo(new Regime(2, Csi.PARTIAL, Coding.CONSTANT, Split.WHOLE));
    assertThat(typed.problem().channel().eavesdropper().mean(0)).isCloseTo(1.85, within(1e-12));
    assertThat(typed.problem().settings().with("a.b", new int[][] {{1, 2}, {3}}).values())
        .containsEntry("a.b", List.of(List.of(1L, 2L), List.of(3L)));
    assertThatThrownBy(() -> base.with("radio.csi", Split.WHOLE).problem())
        .hasMessageContainingAll("radio.csi", "\"whole\"");
    assertThatThrownBy(() -> base.with("channel.receiver.m", new Double[1]))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("null");
  }

  @Test
  void deepNestingIsRefusedWithoutOverflowingTheStack() {
    for (String text :
        List.of(
            "a = " + "[".repeat(200_000),
            "a = " + "{a=".repeat(100_000),
            "a" + ".a".repeat(100_000) + " = 1")) {
      assertThatThrownBy(() -> Scenario.parse(text))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith("scenario:1: ");
    }
  }

  @Test
  void aScenarioSavedByWindowsInCapitalsGivesTheSameTable() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.toml"),
            SCENARIO.toUpperCase(Locale.ROOT).replace("\n", "\r\n"),
            StandardCharsets.UTF_16);

    assertThat(Compiler.compile(Scenario.load(file)).table().bytes())
        .isEqualTo(Compiler.compile(Scenario.parse(SCENARIO)).table().bytes());
  }

  @Test
  void realUnitsWithAQuantumGiveThePapersRate() {
    assertThat(Compiler.compile(paperInJoules()).secrecyRate())
        .isCloseTo(0.5165655500, within(1e-9));
  }

  @Test
  void aWholeIdleDrawIsAHarvestThatMuchSmaller() {
    Scenario idling =
        paperInJoules()
            .without("harvest")
            .with("harvest.model", "table")
            .with("harvest.quantum", "2 mJ")
            .with("harvest.probabilities", List.of(0, 0.5, 0, 0.5))
            .with("node.idle_power", "20 mW")
            .with("battery.capacity", "62 mJ");
    Scenario plain =
        Scenario.paperDefaults().with("harvest.model", "bernoulli").with("harvest.max", 2);

    assertThat(Compiler.compile(idling).secrecyRate())
        .isCloseTo(Compiler.compile(plain).secrecyRate(), within(1e-9));
  }

  @Test
  void aReserveIsABatteryThatMuchSmallerAndIsNeverSpent() {
    Compilation result =
        Compiler.compile(
            paperInJoules().with("battery.capacity", "80 mJ").with("battery.reserve", "25%"));

    assertThat(result.secrecyRate()).isCloseTo(0.5165655500, within(1e-9));
    assertThat(
            result
                .table()
                .newDecider()
                .decide(0.0219, 0, new double[] {1e9}, new double[1], new double[1]))
        .isZero();
  }

  @Test
  void aMissingUnitSaysWhatWasExpected() {
    assertThatThrownBy(() -> paperInJoules().with("node.slot", 100).problem())
        .hasMessageContainingAll("node.slot", "\"100 ms\"", "no unit");
  }

  @Test
  void aShuffledCaptureGivesOneCurveAPacket() throws IOException {
    Files.writeString(folder.resolve("gains.csv"), "gain\n1\n1\n1\n5\n");
    String discrete =
        SCENARIO.replace(
            "\"nakagami\"\nmean = \"0 dB\"",
            "\"discrete\"\ngains = [2, 10]\nprobabilities = [0.75, 0.25]");
    Path file =
        Files.writeString(
            folder.resolve("s.toml"),
            SCENARIO.replace(
                "\"nakagami\"\nmean = \"0 dB\"",
                "\"trace\"\nfile = \"gains.csv\"\nmean = 4\norder = \"shuffled\""));

    for (String csi : List.of("full", "partial", "statistical")) {
      assertThat(Compiler.compile(Scenario.load(file).with("radio.csi", csi)).secrecyRate())
          .isCloseTo(
              Compiler.compile(Scenario.parse(discrete).with("radio.csi", csi)).secrecyRate(),
              within(1e-10));
    }
  }

  @Test
  void theMeasuredChannelPromisesWhatItEarnsInOrder() {
    Compilation result =
        Compiler.compile(Scenario.load(Needs.shared("reference/measured-channel.toml")));

    assertThat(result.secrecyRate()).isCloseTo(2.65, within(0.015)).isEqualTo(result.earnedRate());
    assertThat(result.table().promisedRate()).isEqualTo(result.earnedRate());
    assertThat(String.join(" ", result.notes())).contains("not the 4.93", "too short");
  }

  @Test
  void theMeasuredChannelCompilesExactlyOnceShuffled() {
    Compilation result =
        Compiler.compile(
            Scenario.load(Needs.shared("reference/measured-channel.toml"))
                .with("channel.receiver.order", "shuffled"));

    assertThat(result.explanation()).contains("1,594 channel states");
    // From value iteration over the closed form for a Rayleigh eavesdropper, on a grid of powers.
    assertThat(result.secrecyRate()).isCloseTo(4.92928, within(1e-4));
  }

  /** One quantum of 2 mJ radiates 10 mW, where the gains are ten times those at 1 mW. */
  private static Scenario paperInJoules() {
    return Scenario.paperDefaults()
        .with("node.slot", "100 ms")
        .with("node.idle_power", "0 W")
        .with("battery.capacity", "60 mJ")
        .with("harvest.quantum", "2 mJ")
        .with("radio.max_power", "30 dBm")
        .with("radio.efficiency", "50%")
        .with("channel.reference_power", "0 dBm")
        .with("channel.receiver.mean", "-10 dB")
        .with("channel.eavesdropper.mean", 0.1);
  }
}
