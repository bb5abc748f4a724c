package org.hushwatt.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.hushwatt.table.Decider;

/** The fast solvers against the plain one, and the paper's theorems, on seeded random scenarios. */
class TheoremsTest {
  private static final double ROUNDING = 1e-8;

  private static double rate(Scenario scenario) {
    return Compiler.compile(scenario).secrecyRate();
  }

  @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
  void theCompilerAndItsTableAgreeWithThePlainSolverFromEveryLevel(@ForAll long seed) {
    SmallCase given = SmallCase.of(seed);
    PlainSolver plain = new PlainSolver(given);
    Compilation result = Compiler.compile(given.scenario());
    Decider decider = result.table().newDecider();

    double[] earned =
        plain.evaluate(
            (stored, state, powers) -> {
              double spend =
                  decider.decide(
                      stored, Decider.NO_CLOCK, state.receiver(), state.eavesdropper(), powers);
              assertThat(spend)
                  .isBetween(
                      Arrays.stream(powers).sum() - 1e-12,
                      (double) Math.min(stored, given.maxSpend()));
              return (int) spend;
            });

    // A grid of powers may fall a little short of the plain solver's search, and never passes it.
    double shortfall = result.explanation().contains("grid") ? 0.01 * result.secrecyRate() : 0;
    double[] optimum = plain.optimum();
    for (int level = 0; level <= given.capacity(); level++) {
      assertThat(result.secrecyRate())
          .isBetween(optimum[level] - shortfall - 1e-7, optimum[level] + 1e-7);
      assertThat(earned[level]).isCloseTo(result.secrecyRate(), within(2e-6));
    }
  }

  @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
  void knowledgeAndVariableCodingNeverHurt(@ForAll long seed) {
    Scenario scenario =
        SmallCase.of(seed).scenario().with("radio.split", "whole").with("radio.coding", "variable");
    double full = rate(scenario.with("radio.csi", "full"));
    double variable = rate(scenario.with("radio.csi", "partial"));
    double constant = rate(scenario.with("radio.csi", "partial").with("radio.coding", "constant"));
    double statistical =
        rate(scenario.with("radio.csi", "statistical").with("radio.coding", "constant"));

    assertThat(full).isGreaterThanOrEqualTo(variable - ROUNDING);
    assertThat(variable).isGreaterThanOrEqualTo(constant - ROUNDING);
    assertThat(constant).isGreaterThanOrEqualTo(statistical - ROUNDING);
  }

  @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
  void theOptimalSplitBeatsWholeQuantaAndEqualShares(@ForAll long seed) {
    Scenario scenario = SmallCase.of(seed).scenario();

    assertThat(rate(scenario.with("radio.split", "optimal")) + ROUNDING)
        .isGreaterThanOrEqualTo(rate(scenario.with("radio.split", "whole")))
        .isGreaterThanOrEqualTo(rate(scenario.with("radio.split", "uniform")));
  }

  @Property(tries = 100, seed = "4", shrinking = ShrinkingMode.OFF)
  void moreBatteryNeverHurts(@ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int more) {
    SmallCase given = SmallCase.of(seed);

    assertThat(rate(given.scenario().with("battery.capacity", given.capacity() + more)))
        .isGreaterThanOrEqualTo(rate(given.scenario()) - ROUNDING);
  }

  @Property(tries = 60, seed = "5")
  void powerRisesWithTheReceiversGainAndFallsWithTheEavesdroppers(
      @ForAll @DoubleRange(min = 0.1, max = 20) double mean,
      @ForAll @DoubleRange(min = 0.5, max = 6) double m,
      @ForAll @IntRange(min = 0, max = 30) int stored) {
    Decider decider =
        Compiler.compile(
                Scenario.paperDefaults()
                    .with("channel.receiver.mean", mean)
                    .with("channel.eavesdropper.m", m))
            .table()
            .newDecider();
    double[][] spend = new double[25][25];
    for (int g = 0; g < spend.length; g++) {
      for (int h = 0; h < spend.length; h++) {
        spend[g][h] =
            decider.decide(
                stored,
                Decider.NO_CLOCK,
                new double[] {0.01 * Math.pow(1.5, g)},
                new double[] {0.01 * Math.pow(1.5, h)},
                new double[1]);
        assertThat(spend[g][h])
            .isBetween(g == 0 ? 0 : spend[g - 1][h], h == 0 ? stored : spend[g][h - 1]);
      }
    }
    assertThat(spend[24][0] > 0).isEqualTo(stored > 0);
  }
}
