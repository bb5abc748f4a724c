package org.hushwatt.benchmarks;

import java.util.Arrays;

/**
 * The decision as the paper makes it, with full knowledge: for every total that the battery allows,
 * split it by bisection on the multiplier, and take the total that is worth most. It has the
 * paper's closed form for each power, skips sub-carriers that cannot gain, allocates nothing, and
 * stops at the same tolerance as the product.
 */
final class BisectionDecider {
  private static final double TOLERANCE = 1e-8;

  private final double[] prices;
  private final double[] trial;

  BisectionDecider(double[] prices, int subcarriers) {
    this.prices = prices;
    trial = new double[subcarriers];
  }

  int decide(int battery, double[] receiver, double[] eavesdropper, double[] powers) {
    Arrays.fill(powers, 0);
    double steepest = 0;
    for (int i = 0; i < powers.length; i++) {
      steepest = Math.max(steepest, receiver[i] - eavesdropper[i]);
    }
    int best = 0;
    double bestSurplus = 0;
    double cost = 0;
    for (int total = 1; total <= battery && steepest > 0; total++) {
      split(total, steepest, receiver, eavesdropper);
      cost += prices[battery - total];
      double surplus = rate(receiver, eavesdropper) - cost;
      if (surplus > bestSurplus) {
        best = total;
        bestSurplus = surplus;
        System.arraycopy(trial, 0, powers, 0, powers.length);
      }
    }
    return best;
  }

  private void split(int total, double steepest, double[] receiver, double[] eavesdropper) {
    double low = 0;
    double high = steepest;
    double sum = 0;
    while (Math.abs(sum - total) > TOLERANCE * total && high - low > Math.ulp(high)) {
      double multiplier = (low + high) / 2;
      sum = 0;
      for (int i = 0; i < trial.length; i++) {
        trial[i] = power(receiver[i], eavesdropper[i], multiplier);
        sum += trial[i];
      }
      if (sum > total) {
        low = multiplier;
      } else {
        high = multiplier;
      }
    }
  }

  /** The root of (1 + g p)(1 + h p) = (g - h) / multiplier, or 0. */
  private static double power(double g, double h, double multiplier) {
    if (g - h <= multiplier) {
      return 0;
    }
    double excess = (g - h) / multiplier - 1;
    return 2 * excess / (g + h + Math.sqrt((g + h) * (g + h) + 4 * g * h * excess));
  }

  private double rate(double[] receiver, double[] eavesdropper) {
    double nats = 0;
    for (int i = 0; i < trial.length; i++) {
      if (trial[i] > 0) {
        nats += Math.log((1 + receiver[i] * trial[i]) / (1 + eavesdropper[i] * trial[i]));
      }
    }
    return nats / Math.log(2);
  }
}
