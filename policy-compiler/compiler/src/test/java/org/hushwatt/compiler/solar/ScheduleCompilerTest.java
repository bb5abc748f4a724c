package org.hushwatt.compiler.solar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.Arrays;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Schedule;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleCompilerTest {
  static final Scenario EXAMPLE = Scenario.load(Needs.checkout("examples/solar.toml"));
  static final Compilation COMPILED = Compiler.compile(EXAMPLE);

  @ParameterizedTest
  @CsvSource({
    "greensboro-tmy3.csv, 10.54, 0, 0.98",
    "piedmont-pvgis.csv, 9.63, 0, 0.955",
    "fairbanks-nsrdb.csv, 6.51, 0.169, 0.97"
  })
  @Tag("slow")
  void onRealWeatherTheNodeNearsTheBoundAndStaysUp(
      String file, double bound, double unavoidable, double share) {
    Scenario scenario =
        EXAMPLE
            .without("harvest")
            .with("harvest.model", "trace")
            .with("harvest.file", Needs.shared("data/harvest/" + file).toString())
            .with("harvest.panel", "20 W");

    Compilation compiled = Compiler.compile(scenario);
    FieldTrial trial = FieldTrial.of(scenario, compiled.table(), true);

    assertThat(compiled.rateHigh()).isCloseTo(bound, withinPercentage(0.5));
    assertThat(trial.rate())
        .isGreaterThan(share * bound)
        .isCloseTo(compiled.secrecyRate(), withinPercentage(1));
    assertThat(trial.downtime()).isBetween(unavoidable, unavoidable + 0.0012);
    assertThat(compiled.notes().stream().anyMatch(note -> note.contains("cannot carry")))
        .isEqualTo(unavoidable > 0);
  }

  @ParameterizedTest
  @CsvSource({
    "full, variable, optimal, 15 Wh, 0.1 mW",
    "partial, constant, whole, 60 Wh, 50 mW",
    "partial, variable, uniform, 300 Wh, 1 mW",
    "statistical, constant, optimal, 60 Wh, 1 W"
  })
  @Tag("slow")
  void everyRegimeKeepsItsPromiseWithinTheRadiosLimit(
      String csi, String coding, String split, String capacity, String step) {
    Scenario scenario =
        EXAMPLE
            .with("radio.subcarriers", 4)
            .with("radio.csi", csi)
            .with("radio.coding", coding)
            .with("radio.split", split)
            .with("radio.power_step", step)
            .with("battery.capacity", capacity);

    Compilation compiled = Compiler.compile(scenario);
    FieldTrial trial = FieldTrial.of(scenario, compiled.table(), true);

    assertThat(trial.rate())
        .isGreaterThan(0.94 * boundWithLeastDowntime(scenario, compiled))
        .isCloseTo(compiled.secrecyRate(), withinPercentage(2));
    assertThat(trial.downtime()).isLessThan(0.006);
    assertThat(trial.highestWatts()).isBetween(0.9, 1 + 1e-9);
  }

  /** What the compiler aims at. The bound that it reports may be down as much as the table. */
  private static double boundWithLeastDowntime(Scenario scenario, Compilation compiled) {
    SolarNode node = SolarNode.of(scenario.problem(), compiled.model(), part -> {});
    return WeatherBound.run(node.weatherRun(node.supply().weather()), 0).rate();
  }

  @Test
  void whereRateAndDowntimeConflictTheTableUsesTheDowntimeThatItMay() {
    Scenario small =
        Scenario.load(Needs.shared("reference/solar-greensboro.toml"))
            .with("battery.capacity", "8 Wh")
            .with("harvest.panel", "6 W");

    Compilation result = Compiler.compile(small);

    double leastDown = boundWithLeastDowntime(small, result);
    assertThat(result.secrecyRate() / leastDown).isGreaterThan(0.94);
    assertThat(result.rateHigh())
        .as("the bound may be down as much as the table")
        .isBetween(1.01 * leastDown, 1.05 * leastDown);
    assertThat(result.notes())
        .anyMatch(note -> note.matches("Transmitting adds 0\\.(4\\d?|5) points.*"));
  }

  @Test
  void theSameScenarioGivesTheSameSmallTable() {
    assertThat(Compiler.compile(EXAMPLE).table().bytes())
        .isEqualTo(COMPILED.table().bytes())
        .hasSizeLessThan(64_000);
    assertThat(COMPILED.method()).isEqualTo("epoch");
    assertThat(Arrays.stream(COMPILED.batteryDistribution()).sum()).isCloseTo(1, within(1e-9));
  }

  @Test
  void withNoClockTheNodeEarnsLessAndStillStaysUp() {
    FieldTrial trial = FieldTrial.of(EXAMPLE, COMPILED.table(), false);
    Schedule schedule = (Schedule) COMPILED.table().policy();

    assertThat(trial.rate()).isBetween(0.6 * COMPILED.secrecyRate(), COMPILED.secrecyRate());
    assertThat(trial.downtime()).isZero();
    assertThat(schedule.watts(0.5, Decider.NO_CLOCK))
        .isLessThanOrEqualTo(schedule.watts(0.5, at("2030-12-15T15:00:00Z")));
  }

  @Test
  void aWinterDuskIsThriftierThanASummerDawn() {
    Schedule schedule = (Schedule) COMPILED.table().policy();

    assertThat(3 * schedule.watts(0.3, at("2030-12-15T15:00:00Z")))
        .isLessThan(schedule.watts(0.3, at("2030-06-15T06:00:00Z")));
  }

  @Test
  void aReserveThatIsGivenIsNeverSpent() {
    Schedule schedule =
        (Schedule) Compiler.compile(EXAMPLE.with("battery.reserve", "30%")).table().policy();
    long summerDawn = at("2030-06-15T06:00:00Z");

    assertThat(schedule.price(0.299, summerDawn)).isInfinite();
    assertThat(schedule.watts(0.5, summerDawn)).isGreaterThan(1);
  }

  @Test
  void aStoreOfAFewSlotsFollowsTheHarvest() {
    Compilation compiled =
        Compiler.compile(EXAMPLE.with("battery.capacity", "20 J").with("node.idle_power", "0 W"));

    assertThat(compiled.secrecyRate()).isBetween(0.98 * compiled.rateHigh(), compiled.rateHigh());
  }

  @Test
  void aRateOfZeroComesWithItsCause() {
    Scenario overheard =
        EXAMPLE
            .with("radio.csi", "statistical")
            .with("radio.coding", "constant")
            .with("channel.eavesdropper.mean", "20 dB");

    assertThat(Compiler.compile(overheard).notes())
        .anyMatch(note -> note.contains("no power that it can set gives secrecy"));
    assertThat(Compiler.compile(EXAMPLE.with("harvest.panel", "0.5 W")).notes())
        .anyMatch(note -> note.contains("idle draw takes all"));
  }

  private static long at(String time) {
    return Instant.parse(time).toEpochMilli();
  }
}
