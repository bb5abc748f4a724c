package org.hushwatt.study.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hushwatt.study.simulate.Scenarios.PLAIN;
import static org.hushwatt.study.simulate.Scenarios.WITH_UNITS;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SlotSimulationTest {
  /** Its gains are discrete, so the compiled rate is the true one. */
  private static final Scenario TWO_STATES =
      Scenario.parse(
          """
          battery = { capacity = 20 }
          harvest = { model = "bernoulli", mean = 1, max = 4 }
          radio = { csi = "full" }
          channel.receiver = { model = "discrete", gains = [1, 7], probabilities = [0.5, 0.5] }
          channel.eavesdropper = { model = "discrete", gains = [0.5], probabilities = [1] }
          """);

  static Stream<Scenario> everyKind() {
    Scenario three = PLAIN.with("radio.subcarriers", 3).with("channel.levels", 3);
    Scenario constant = three.with("radio.coding", "constant");
    return Stream.of(
        three.with("radio.split", "whole").with("radio.max_spend", 2),
        constant.with("radio.split", "uniform"),
        constant.with("radio.csi", "partial").with("radio.max_spend", 2),
        constant.with("radio.csi", "statistical").with("channel.receiver.mean", 3),
        PLAIN.with("channel.receiver.mean", "80 dB").with("channel.eavesdropper.mean", "-60 dB"),
        PLAIN.with("battery.capacity", 1),
        WITH_UNITS.with("node.idle_power", "1.3 mW").with("battery.reserve", "20%"),
        WITH_UNITS.with("radio.subcarriers", 2).with("radio.power_step", "0.3 mW"));
  }

  @ParameterizedTest
  @MethodSource("everyKind")
  void nothingBeatsTheBound(Scenario scenario) {
    Comparison comparison = Scenarios.run(scenario, 1000);
    Score bound = comparison.score("clairvoyant");

    assertThat(comparison.scores())
        .allSatisfy(
            score -> {
              assertThat(score.rate().value())
                  .isPositive()
                  .isLessThanOrEqualTo(bound.rate().value());
              assertThat(score.downtime()).isGreaterThanOrEqualTo(bound.downtime());
            });
    assertThat(comparison.notes()).noneMatch(note -> note.contains("scaled down"));
  }

  @Test
  void greedyEarnsWhatArithmeticSays() {
    Comparison comparison = Scenarios.run(TWO_STATES, 40_000);
    Score greedy = comparison.score("greedy");
    double burst = (Math.log(5.0 / 3) + Math.log(29.0 / 3)) / 2 / Math.log(2);

    assertThat(greedy.rate().value()).isCloseTo(burst / 4, within(2 * greedy.rate().halfWidth()));
    assertThat(greedy.timeEmpty()).isCloseTo(0.75, within(0.01));
    assertThat(greedy.timeOverflowing()).isZero();
    assertThat(comparison.scores().stream().map(Score::name))
        .contains("table", "fixed-fraction", "mean-harvest", "lyapunov");
    assertThat(comparison.score("lyapunov").rate().value())
        .as("tuned, it comes close to the optimum")
        .isGreaterThan(0.985 * comparison.score("table").rate().value());
  }

  @Test
  void intervalsCoverTheTrueRateNineteenTimesInTwenty() {
    Table table = Scenarios.table(TWO_STATES);
    SimulatedNode node = Scenarios.node(TWO_STATES);
    long covered =
        IntStream.range(0, 200)
            .mapToObj(seed -> Scenarios.play(table, node, seed, 5000))
            .map(Score::rate)
            .filter(rate -> Math.abs(rate.value() - table.promisedRate()) <= rate.halfWidth())
            .count();

    assertThat(covered).isBetween(178L, 198L);
  }

  @Test
  void realUnitsChangeNothingButTheNames() {
    assertThat(rates(Scenarios.run(WITH_UNITS, 1000)))
        .containsExactly(rates(Scenarios.run(PLAIN, 1000)), within(1e-9));
  }

  @Test
  void tuningAndScoringNeverShareDraws() {
    SimulatedNode node = Scenarios.node(PLAIN);
    List<Double> scored = gains(SlotDraws.toScore(node, 1, 50));

    assertThat(gains(SlotDraws.toScore(node, 1, 50))).isEqualTo(scored);
    assertThat(gains(SlotDraws.toScore(node, 2, 50))).doesNotContainAnyElementsOf(scored);
    assertThat(gains(SlotDraws.toTune(node, 1, 50))).doesNotContainAnyElementsOf(scored);
  }

  @Test
  void aLargeBatteryIsNoGiftOfEnergy() {
    Scenario barren = PLAIN.with("battery.capacity", 300).with("harvest.mean", 0);

    assertThat(rates(Scenarios.run(barren, 100))).containsOnly(0);
  }

  private static double[] rates(Comparison comparison) {
    return comparison.scores().stream().mapToDouble(score -> score.rate().value()).toArray();
  }

  private static List<Double> gains(SlotDraws draws) {
    return draws.next(50).stream().map(slot -> slot.gains().receiver()[0]).toList();
  }
}
