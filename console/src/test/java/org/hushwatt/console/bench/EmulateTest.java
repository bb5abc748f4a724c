package org.hushwatt.console.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.console.Run;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmulateTest {
  private static final Path PAPER = Needs.checkout("examples/paper.toml");

  @TempDir Path folder;

  private Path compile(Path scenario) {
    Path table = folder.resolve(scenario.getFileName() + ".hwt");
    Run.of("compile", scenario, "-o", table).ok();
    return table;
  }

  private static Run emulate(Path scenario, Path table, long slots, Object... more) {
    List<Object> line =
        new ArrayList<>(List.of("emulate", scenario, "--table", table, "--slots", slots, "--json"));
    line.addAll(List.of(more));
    return Run.of(line.toArray()).ok();
  }

  private static void assertKeptPromise(Run run, double percent) {
    assertThat(run.number("secrecy_rate"))
        .isPositive()
        .isCloseTo(run.number("promised_rate"), withinPercentage(percent));
    assertThat(run.number("overdrafts")).isZero();
    assertThat(run.number("undecodable")).isZero();
  }

  private Path paperWith(String radio, double receiverMean) throws IOException {
    return Files.writeString(
        folder.resolve("variant.toml"),
        """
        battery = { capacity = 30 }
        harvest = { model = "truncated-geometric", mean = 1.0, max = 6 }
        radio = { %s }
        channel.receiver = { model = "nakagami", mean = %s }
        channel.eavesdropper = { model = "nakagami", mean = 1.0 }
        """
            .formatted(radio, receiverMean));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "csi = 'full' | 1",
        "csi = 'full', subcarriers = 2 | 1",
        "csi = 'partial', coding = 'constant' | 1",
        "csi = 'statistical' | 3"
      })
  void theWorldPaysWhatWasCompiledWithNoOverdraft(String radio, double mean) throws IOException {
    Path scenario = paperWith(radio, mean);
    Run run = emulate(scenario, compile(scenario), 200_000);
    assertThat(run.number("slots")).isEqualTo(200_000);
    assertKeptPromise(run, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "receiver",
        "both-links",
        "both-links-partial",
        "harvest",
        "everything",
        "memoryless"
      })
  @Tag("slow")
  void aNodeWithAContextEarnsTheOptimumOfAMarkovScenario(String name) {
    Path scenario =
        Needs.checkout(
            "policy-compiler/compiler/src/test/resources/reference/memory/" + name + ".toml");
    assertKeptPromise(emulate(scenario, compile(scenario), 500_000), 1);
  }

  @Test
  void inRealUnitsTooAndItsRecordingReplaysToTheSameDecisions() {
    Path scenario = Needs.checkout("examples/supercapacitor.toml");
    Path recording = folder.resolve("run.rec");
    Run run = emulate(scenario, compile(scenario), 50_000, "--record", recording);
    assertKeptPromise(run, 2);
    Run replay = Run.of("replay", recording, "--json").ok();
    assertThat(replay.number("decisions")).isEqualTo(50_000);
    assertThat(replay.number("differences")).isZero();
    assertThat(replay.number("recorded", "spend_j") * 50_000)
        .isCloseTo(run.number("spent_j"), withinPercentage(0.001));
  }

  @Test
  void aRecordingReplaysThroughAnotherTable() throws IOException {
    Path recording = folder.resolve("run.rec");
    emulate(PAPER, compile(PAPER), 2000, "--record", recording);
    Path blind = compile(paperWith("csi = 'statistical'", 1));
    Run replay = Run.of("replay", recording, "--table", blind, "--json").ok();
    assertThat(replay.number("differences")).isPositive();
    assertThat(replay.number("recorded", "secrecy_rate")).isGreaterThan(0.4);
    assertThat(replay.number("replayed", "spend_quanta")).isZero();
  }

  @Test
  void aRealCaptureKeepsItsPromiseInOrderAndEarnsMoreShuffled() {
    Path scenario = Needs.shared("reference/measured-channel.toml");
    Path table = compile(scenario);

    assertKeptPromise(emulate(scenario, table, 5 * 1594), 5);
    assertThat(emulate(scenario, table, 3 * 1594, "--shuffle").number("secrecy_rate"))
        .isBetween(4.7, 5.2);
  }

  @Test
  void aYearOfWeatherPassesInMomentsAndKeepsTheNodeAlive() {
    Path scenario = Needs.checkout("examples/solar.toml");
    Path table = compile(scenario);
    long year = Math.round(365 * 86_400 / emulate(scenario, table, 1).number("emulated_seconds"));
    Run run = emulate(scenario, table, year, "--speed", 1e9);
    assertThat(run.number("slots")).isEqualTo((double) year);
    assertThat(run.number("decided_slots")).isLessThan(year / 100.0);
    assertThat(run.number("downtime")).isLessThan(0.01);
    assertKeptPromise(run, 2);
  }

  @Test
  void aSeedFixesTheResultAtAnySpeed() {
    Path table = compile(PAPER);
    double flatOut = emulate(PAPER, table, 30, "--seed", 7).number("secrecy_rate");
    for (int speed : new int[] {2, 50}) {
      Run paced = emulate(PAPER, table, 30, "--seed", 7, "--speed", speed);
      assertThat(paced.number("slots")).isEqualTo(30);
      assertThat(paced.number("secrecy_rate")).isEqualTo(flatOut);
    }
    assertThat(emulate(PAPER, table, 30, "--seed", 8).number("secrecy_rate")).isNotEqualTo(flatOut);
  }

  @Test
  void withNoTableTheNodeIsSilentAndEachOfManyGetsItsOwnState() {
    Path state = folder.resolve("new/state");
    Run run =
        Run.of("emulate", PAPER, "--slots", 50, "--nodes", 3, "--state", state, "--json").ok();
    assertThat(run.number("spent_quanta")).isZero();
    assertThat(run.number("battery_percent")).isEqualTo(100);
    assertThat(run.err()).contains("no table");
    assertThat(state.resolve("bench-003")).isDirectory();
  }

  @Test
  void aTableForAnotherRadioIsBadInput() throws IOException {
    Path wide = compile(paperWith("csi = 'full', subcarriers = 2, split = 'whole'", 1));
    Run run = Run.of("emulate", PAPER, "--table", wide, "--slots", 1);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("is for 2 sub-carriers, and the scenario has 1");
  }

  @ParameterizedTest
  @CsvSource({
    "--speed, NaN",
    "--speed, 0",
    "--nodes, 1000000",
    "--start, 21/06/2025",
    "--serve, 70000",
    "--serve, radio",
    "--battery-floor, 120",
    "--trial, long",
    "--power-supply, here"
  })
  void aWrongOptionIsNamed(String option, String value) {
    Run run = Run.of("emulate", PAPER, "--slots", 1, option, value);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(option);
  }

  @Test
  void aStateFolderThatCannotBeMadeDoesNotStopTheNode() throws IOException {
    Path state = Files.writeString(folder.resolve("card"), "").resolve("a/state");
    Run run =
        Run.of(
                "emulate",
                PAPER,
                "--table",
                compile(PAPER),
                "--slots",
                200,
                "--state",
                state,
                "--json")
            .ok();
    assertThat(run.number("secrecy_rate")).isPositive();
  }
}
