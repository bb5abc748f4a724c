package org.hushwatt.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DeciderTest {
  private static final Regime FULL = new Regime(1, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL);

  static List<Regime> regimes() {
    return Tables.regimes(6);
  }

  @Test
  void spendsEachQuantumWhoseGainBeatsItsPrice() {
    // With gains 1 and 0 the quanta earn 1, 0.585, 0.415 and 0.322, and are taken from the top.
    Decider decider = Table.ofPrices(FULL, new double[] {0.9, 0.5, 0.5, 0.1}).newDecider();
    double[] powers = new double[1];

    assertThat(decider.decide(4, Decider.NO_CLOCK, new double[] {1}, new double[] {0}, powers))
        .isEqualTo(2);
    assertThat(powers).containsExactly(2);
    assertThat(decider.codeRate(1.5, 2)).isCloseTo(2, within(1e-15));
    assertThat(decider.decide(2.99, Decider.NO_CLOCK, new double[] {1}, new double[] {0}, powers))
        .isEqualTo(1);
  }

  @Test
  void aTieSpendsLess() {
    Decider decider = Table.ofPrices(FULL, new double[] {0, 0}).newDecider();

    assertThat(
            decider.decide(2, Decider.NO_CLOCK, new double[] {3}, new double[] {3}, new double[1]))
        .isZero();
  }

  @Test
  void nonsenseGivesSilenceAndClearsThePowers() {
    Decider decider = Table.ofPrices(FULL, new double[] {0, 0}).newDecider();
    double[] good = {2};
    for (double bad : new double[] {Double.NaN, -1, Double.POSITIVE_INFINITY}) {
      double[] powers = {7};
      assertThat(decider.decide(bad, 0, good, new double[1], powers)).isZero();
      assertThat(decider.decide(2, 0, new double[] {bad}, new double[1], powers)).isZero();
      assertThat(decider.decide(2, 0, good, new double[] {bad}, powers)).isZero();
      assertThat(powers).containsExactly(0);
    }
    assertThat(decider.decide(2, 0, good, new double[0], new double[1])).isZero();
  }

  @ParameterizedTest
  @MethodSource("regimes")
  void thePowersAddUpToTheSpendAndNeverPassTheBattery(Regime regime) {
    Decider decider = Tables.exact(regime, null).newDecider();
    SplittableRandom random = new SplittableRandom(1);
    double[] powers = new double[6];
    double spent = 0;
    for (int slot = 0; slot < 500; slot++) {
      double battery = random.nextDouble(15);
      double scale = Math.pow(10, random.nextDouble(-6, 8));
      double spend =
          decider.decide(
              battery,
              0,
              Tables.gains(random, 6, scale),
              Tables.gains(random, 6, scale / 2),
              powers);
      assertThat(spend)
          .isBetween(0.0, Math.min(battery, 8))
          .isCloseTo(Arrays.stream(powers).sum(), within(1e-12));
      assertThat(Arrays.stream(powers)).allMatch(power -> power >= 0);
      spent += spend;
    }
    assertThat(spent).isPositive();
  }

  @ParameterizedTest
  @MethodSource("regimes")
  void inJoulesTheIdleDrawComesFirstAndPowersAreWholeSteps(Regime regime) {
    Units units = new Units(0.1, 1.2, 0.5, 2, 0.25, 0.25, 0.01, 0.1, 0);
    Decider decider = Tables.exact(regime, units).newDecider();
    SplittableRandom random = new SplittableRandom(2);
    double[] powers = new double[6];
    double spent = 0;
    for (int slot = 0; slot < 200; slot++) {
      double battery = random.nextDouble(1.2);
      double spend =
          decider.decide(
              battery, 0, Tables.gains(random, 6, 4), Tables.gains(random, 6, 1), powers);
      assertThat(spend)
          .isBetween(0.0, Math.max(0, battery - 0.05))
          .isCloseTo(Arrays.stream(powers).sum() / 0.25 * 0.1, within(1e-12));
      assertThat(Arrays.stream(powers))
          .allMatch(watts -> Math.abs(watts * 100 - Math.rint(watts * 100)) < 1e-9);
      spent += spend;
    }
    assertThat(spent).isPositive();
  }

  @ParameterizedTest
  @MethodSource("regimes")
  void aDecisionAllocatesNothing(Regime regime) {
    Decider decider = Tables.exact(regime, null).newDecider();
    double[] receiver = Tables.gains(new SplittableRandom(3), 6, 3);
    double[] eavesdropper = Tables.gains(new SplittableRandom(4), 6, 1);
    double[] powers = new double[6];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    decider.decide(12, 0, receiver, eavesdropper, powers);

    // The JIT compiler may allocate once on this thread, so the quietest of a few runs counts.
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 5; run++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int battery = 0; battery <= 12; battery++) {
        decider.decide(battery, 0, receiver, eavesdropper, powers);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }
}
