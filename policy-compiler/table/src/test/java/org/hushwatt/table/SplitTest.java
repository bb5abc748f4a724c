package org.hushwatt.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Each way of splitting against its definition. */
class SplitTest {
  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void theClosedFormSplitMeetsItsOptimalityConditions(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int count = random.nextInt(2, 40);
    int total = random.nextInt(1, 60);
    double scale = Math.pow(10, random.nextDouble(-6, 8));
    double[] g = Tables.gains(random, count, scale);
    double[] h = Tables.gains(random, count, scale);
    g[0] = h[0] + scale;
    Regime regime = new Regime(count, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL);
    Splitter splitter = Splitter.of(regime, true, 1, 0, total);
    double[] powers = new double[count];

    splitter.load(observed(Tables.model(regime), g, h), total);
    splitter.split(total, powers);

    // One multiplier: every used sub-carrier has that slope, and no idle one starts above it.
    double[] slopes = new double[count];
    Arrays.setAll(slopes, i -> (g[i] - h[i]) / (1 + g[i] * powers[i]) / (1 + h[i] * powers[i]));
    double multiplier = Arrays.stream(slopes).max().orElseThrow();
    for (int i = 0; i < count; i++) {
      if (powers[i] > 0) {
        assertThat(slopes[i]).isCloseTo(multiplier, withinPercentage(1e-4));
      }
    }
    assertThat(Arrays.stream(powers).sum()).isCloseTo(total, within(1e-11));
  }

  @Property(tries = 300, seed = "2", shrinking = ShrinkingMode.OFF)
  void theSearchForOnePriceFindsWhatAScanOverEverySpendDoes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Regime regime =
        new Regime(
            8, random.nextBoolean() ? Csi.FULL : Csi.PARTIAL, Coding.VARIABLE, Split.OPTIMAL);
    double[] prices = random.doubles(20).map(u -> -u * u).sorted().map(price -> -price).toArray();
    int stored = random.nextInt(21);
    Splitter splitter = Splitter.of(regime, true, 1, 0, 20);
    splitter.load(
        observed(Tables.model(regime), Tables.gains(random, 8, 2), Tables.gains(random, 8, 1)),
        stored);

    int best = 0;
    double[] surplus = new double[stored + 1];
    for (int spend = 1; spend <= stored; spend++) {
      surplus[spend] = splitter.rate(spend) - Arrays.stream(prices, stored - spend, stored).sum();
      best = surplus[spend] > surplus[best] ? spend : best;
    }

    assertThat(splitter.choose(prices, stored, stored)).isEqualTo(best);
  }

  @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
  void theKnapsackEqualsTryingEveryShare(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Regime regime = new Regime(random.nextInt(1, 7), Csi.PARTIAL, Coding.CONSTANT, Split.OPTIMAL);
    Carriers carriers =
        observed(
            Tables.model(regime), Tables.gains(random, regime.subcarriers(), 1.2), new double[0]);
    double[] best = new double[61];
    Arrays.fill(best, 1, best.length, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < regime.subcarriers(); i++) {
      for (int total = 60; total > 0; total--) {
        for (int share = 1; share <= total; share++) {
          best[total] =
              Math.max(best[total], best[total - share] + carriers.rate(i).at(share / 6.0));
        }
      }
    }
    Splitter splitter = Splitter.of(regime, false, 1, 6, 10);

    splitter.load(carriers, 10);

    for (int quanta = 1; quanta <= 10; quanta++) {
      double[] powers = new double[regime.subcarriers()];
      splitter.split(quanta, powers);
      assertThat(splitter.rate(quanta))
          .isCloseTo(best[6 * quanta], within(1e-12))
          .isCloseTo(carriers.rate(powers, 1), within(1e-12));
    }
  }

  @Property(tries = 40, seed = "5", shrinking = ShrinkingMode.OFF)
  void offTheGridManySubcarriersEarnAtLeastWhatAFineGridGives(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Regime regime = new Regime(64, Csi.PARTIAL, Coding.CONSTANT, Split.OPTIMAL);
    Carriers carriers =
        observed(
            Tables.model(regime),
            Tables.gains(random, 64, random.nextDouble(0.5, 3)),
            new double[0]);
    Splitter splitter = Splitter.of(regime, false, 1, 24, 10);
    // The whole split takes the knapsack as it is, on any grid.
    Splitter knapsack =
        Splitter.of(new Regime(64, Csi.PARTIAL, Coding.CONSTANT, Split.WHOLE), false, 1, 24, 10);

    splitter.load(carriers, 10);
    knapsack.load(carriers, 10);

    for (int quanta = 1; quanta <= 10; quanta++) {
      double[] powers = new double[64];
      splitter.split(quanta, powers);
      assertThat(Arrays.stream(powers).sum()).isCloseTo(quanta, within(1e-9));
      assertThat(splitter.rate(quanta))
          .isGreaterThanOrEqualTo(knapsack.rate(quanta) - 1e-12)
          .isCloseTo(carriers.rate(powers, 1), within(1e-9));
    }
  }

  @Property(tries = 300, seed = "4", shrinking = ShrinkingMode.OFF)
  void atAPriceTwoSubcarriersGetNearlyTheBestPowersWithinTheLimit(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Regime regime = Tables.regimes(2).get(random.nextInt(15));
    RateModel model = Tables.model(regime);
    Carriers carriers = observed(model, Tables.gains(random, 2, 6), Tables.gains(random, 2, 2));
    double price = random.nextInt(5) == 0 ? 0 : random.nextDouble(0.4);
    double[] powers = new double[2];

    new PriceRule(model, Tables.UNITS, carriers).allocate(price, 9, powers);

    // The limit is twice the reference power, and each multiple of that draws two watts.
    double best = 0;
    for (int first = 0; first <= 60; first++) {
      for (int second = 0; first + second <= 60; second++) {
        if (first == second || regime.split() != Split.UNIFORM) {
          best =
              Math.max(
                  best,
                  carriers.rate(new double[] {first / 30.0, second / 30.0}, 1)
                      - 2 * price * (first + second) / 30);
        }
      }
    }
    assertThat(powers[0] + powers[1]).isBetween(0.0, 2 + 1e-9);
    assertThat(carriers.rate(powers, 1) - 2 * price * (powers[0] + powers[1]))
        .as("%s at %s: %s", regime, price, Arrays.toString(powers))
        .isGreaterThanOrEqualTo(best - (model.concave() ? 1e-9 : 0.01 * best + 0.005));
  }

  private static Carriers observed(RateModel model, double[] receiver, double[] eavesdropper) {
    Carriers carriers = model.newCarriers();
    assertThat(carriers.observe(receiver, eavesdropper)).isTrue();
    return carriers;
  }
}
