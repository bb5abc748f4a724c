package org.hushwatt.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.files.InputException;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;

class YearStudyTest {
  private static final Scenario EXAMPLE = Scenario.load(Needs.checkout("examples/solar.toml"));
  private static final Compilation COMPILED = Compiler.compile(EXAMPLE);

  private static final YearStudy STUDY = YearStudy.of(EXAMPLE.problem());

  @Test
  void theTableEarnsItsPromiseAndLiesBetweenItsRivalsAndTheBound() {
    Comparison year = STUDY.compare(COMPILED.table());
    Score table = year.score("table");

    assertThat(table.secrecyRate()).isCloseTo(COMPILED.secrecyRate(), withinPercentage(0.001));
    assertThat(year.scores())
        .filteredOn(outcome -> outcome.secrecyRate() >= table.secrecyRate())
        .extracting(Score::name)
        .containsExactly("table", "clairvoyant");
    assertThat(year.score("energy-neutral").secrecyRate()).isGreaterThan(0.9 * table.secrecyRate());
    assertThat(year.score("lyapunov").downtime()).isLessThan(0.01);
    assertThat(year.score("independent-harvest").downtime())
        .isBetween(0.1, year.score("greedy").downtime());
    assertThat(table.days().orElseThrow().dailyRate).hasSize(365);
    assertThat(Arrays.stream(table.days().orElseThrow().dailyLowest).min().orElseThrow())
        .isPositive();
  }

  @Test
  void theTableDoesNearlyAsWellOnWeatherThatItHasNotSeen() {
    Comparison year = STUDY.heldOut();

    assertThat(year.conditions()).startsWith("the even weeks");
    assertThat(year.score("table").secrecyRate())
        .isGreaterThan(0.95 * year.score("clairvoyant").secrecyRate());
    assertThat(year.score("table").downtime()).isLessThan(0.006);
  }

  @Test
  void aTableOnAnotherChannelEarnsWhatThatChannelGives() {
    Scenario louder = EXAMPLE.with("channel.eavesdropper.mean", "18 dB");
    Scenario restated =
        EXAMPLE
            .with("channel.reference_power", "100 mW")
            .with("channel.receiver.mean", "5 dB")
            .with("channel.eavesdropper.mean", "2 dB");

    assertThat(YearStudy.of(louder.problem()).run(COMPILED.table()).secrecyRate())
        .isLessThan(0.5 * COMPILED.secrecyRate());
    assertThat(YearStudy.of(restated.problem()).run(COMPILED.table()).secrecyRate())
        .isCloseTo(COMPILED.secrecyRate(), within(0.01));
  }

  @Test
  void aTableForAnotherRadioIsRefused() {
    YearStudy narrower = YearStudy.of(EXAMPLE.with("radio.subcarriers", 4).problem());

    assertThatThrownBy(() -> narrower.run(COMPILED.table()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("radio.subcarriers");
  }
}
