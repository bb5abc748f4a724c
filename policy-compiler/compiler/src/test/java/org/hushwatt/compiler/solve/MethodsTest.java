package org.hushwatt.compiler.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.LongStream;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solve.ChannelModel.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Enumeration, counting and sampling against each other, where more than one applies. */
class MethodsTest {
  private static final Scenario PAPER = Scenario.paperDefaults();

  private static Solution solve(Scenario scenario, Method method, long seed) {
    Problem problem = scenario.problem();

    return new BoundedSolve(problem, problem.rateModel(), problem.quanta().maxSpend())
        .solve(method, seed, fraction -> {})
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "partial"})
  void countingAgreesWithEnumerationOnUnlikeSubcarriers(String csi) {
    Scenario scenario =
        PAPER
            .with("radio.csi", csi)
            .with("radio.split", "whole")
            .with("radio.subcarriers", 5)
            .with("radio.max_spend", 9)
            .with("channel.levels", 4)
            .with("channel.receiver.mean", List.of(0.5, 3, 0.5, 1, 3));

    assertThat(solve(scenario, Method.COUNTING, 0).rate())
        .isCloseTo(solve(scenario, Method.ENUMERATION, 0).rate(), within(1e-10));
  }

  @Test
  void theSampledIntervalCoversTheExactRateAboutNineteenTimesInTwenty() {
    Scenario scenario =
        PAPER
            .with("radio.split", "whole")
            .with("radio.subcarriers", 8)
            .with("battery.capacity", 12);
    double exact = solve(scenario, Method.COUNTING, 0).rate();

    List<Solution> runs =
        LongStream.range(0, 40).mapToObj(seed -> solve(scenario, Method.SAMPLING, seed)).toList();

    assertThat(runs).allMatch(run -> run.high() - run.low() <= 0.006 * exact);
    assertThat(runs)
        .filteredOn(run -> run.low() <= exact && exact <= run.high())
        .hasSizeGreaterThanOrEqualTo(35);
    assertThat(runs.stream().map(Solution::rate)).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.004})
  void aShortReachGivesWhatTheWholeBatteryDoesOrIsWidened(double goodShare) {
    Scenario scenario =
        PAPER
            .with("battery.capacity", 400)
            .without("channel.receiver")
            .with("channel.receiver.model", "discrete")
            .with("channel.receiver.gains", List.of(0, 2))
            .with("channel.receiver.probabilities", List.of(1 - goodShare, goodShare));

    assertThat(Compiler.compile(scenario).secrecyRate())
        .isCloseTo(solve(scenario, Method.ENUMERATION, 0).rate(), within(1e-11));
  }

  @Test
  void samplingGivesTheSameBytesOnAnyNumberOfCores() throws Exception {
    Scenario scenario = PAPER.with("radio.subcarriers", 8);

    assertThat(onThreads(1, scenario)).isEqualTo(onThreads(7, scenario));
  }

  private static byte[] onThreads(int threads, Scenario scenario) throws Exception {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(() -> Compiler.compile(scenario).table().bytes()).get();
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void theExplanationNamesTheMethodAndItsReason() {
    assertThat(Compiler.compile(PAPER).explanation())
        .startsWith("enumeration, as 106 channel states");
    assertThat(
            Compiler.compile(PAPER.with("radio.subcarriers", 64).with("radio.split", "whole"))
                .explanation())
        .startsWith("counting");
    assertThat(Compiler.compile(PAPER.with("radio.subcarriers", 8)).explanation())
        .startsWith("sampling")
        .contains("too many to list", "fresh");
  }
}
