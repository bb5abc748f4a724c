package org.hushwatt.bridge;

import java.util.List;

/**
 * Rounds powers to what a radio can set, for use by a radio's implementation. Each power goes down
 * to a level; what that saves then lifts those that were nearest to their next level.
 *
 * @apiNote Stable API.
 */
public final class PowerGrid {
  /** Limits cross the wire as 32-bit floats: a power this close under a level is on it. */
  private static final double SLACK = 1 + 2e-7;

  private static final int BISECTIONS = 12;

  private final Capabilities radio;
  private final double[] totals;
  private final double[] lift;
  private final double[] nearness;

  public PowerGrid(Capabilities radio) {
    this(radio, List.of());
  }

  /**
   * For a radio that can radiate only these totals, or any if there are none.
   *
   * @apiNote Internal.
   */
  public PowerGrid(Capabilities radio, List<Double> levels) {
    this.radio = radio;
    totals = levels.stream().mapToDouble(Double::doubleValue).toArray();
    boolean continuous = radio.step() == 0 && radio.minPower() == 0;
    lift = new double[continuous ? 0 : radio.subcarriers()];
    nearness = new double[lift.length];
  }

  /** The greatest 32-bit float that is not above a value of 0 or more. */
  public static float floatBelow(double value) {
    float nearest = (float) value;
    return Float.intBitsToFloat(Float.floatToRawIntBits(nearest) - (nearest > value ? 1 : 0));
  }

  /** See {@link Radio#round}. A power that is negative or not finite becomes 0. */
  public double round(double[] powers) {
    int count = radio.subcarriers();
    double budget = 0;
    for (int i = 0; i < count; i++) {
      powers[i] = powers[i] > 0 && powers[i] <= Float.MAX_VALUE ? powers[i] : 0;
      budget += powers[i];
    }
    double most = totalBelow(Math.min(budget, radio.maxPower()));
    if (budget > most) {
      for (int i = 0; i < count; i++) {
        powers[i] *= most / budget;
      }
      budget = most;
    }
    if (lift.length > 0) {
      liftNearest(powers, budget - lowerToLevels(powers), budget * (SLACK - 1));
    }
    double total = toFloats(powers, 1);
    // Lifting may use the slack, and sums round: take that back, in the seventh digit.
    return total <= budget ? total : toFloats(powers, budget / total * (1 - 1e-12));
  }

  private double totalBelow(double asked) {
    double most = totals.length == 0 ? asked : 0;
    for (double total : totals) {
      most = total <= asked * SLACK ? Math.max(most, Math.min(total, asked)) : most;
    }
    return most;
  }

  private double toFloats(double[] powers, double factor) {
    double total = 0;
    for (int i = 0; i < radio.subcarriers(); i++) {
      powers[i] = floatBelow(powers[i] * factor);
      total += powers[i];
    }
    return total;
  }

  private double lowerToLevels(double[] powers) {
    double total = 0;
    for (int i = 0; i < lift.length; i++) {
      double wanted = powers[i];
      double level = levelBelow(wanted * SLACK);
      powers[i] = Math.min(level, wanted);
      boolean between = wanted > level * SLACK;
      lift[i] = between ? levelAbove(level) - level : 0;
      nearness[i] = between ? (wanted - level) / lift[i] : 0;
      total += powers[i];
    }
    return total;
  }

  private void liftNearest(double[] powers, double spare, double slack) {
    double left = spare + slack;
    double low = 0;
    double high = 1;
    for (int round = 0; round < BISECTIONS; round++) {
      double middle = (low + high) / 2;
      double cost = 0;
      for (int i = 0; i < lift.length; i++) {
        cost += nearness[i] > middle ? lift[i] : 0;
      }
      if (cost <= left) {
        high = middle;
      } else {
        low = middle;
      }
    }
    // All above the upper threshold fit; those between the two are as good as tied.
    left = liftAbove(low, powers, liftAbove(high, powers, left));
    // Steps in dB differ in size, so a small one may fit where a large one did not.
    liftAbove(0, powers, left);
  }

  private double liftAbove(double threshold, double[] powers, double spare) {
    double left = spare;
    for (int i = 0; i < lift.length; i++) {
      if (nearness[i] > threshold && lift[i] <= left) {
        powers[i] += lift[i];
        left -= lift[i];
        nearness[i] = 0;
      }
    }
    return left;
  }

  private double levelBelow(double power) {
    double step = radio.step();
    if (power < radio.minPower()) {
      return 0;
    }
    if (radio.decibelSteps()) {
      double steps = Math.floor(10 * Math.log10(power / radio.minPower()) / step);
      return radio.minPower() * Math.pow(10, steps * step / 10);
    }
    double level = step == 0 ? power : Math.floor(power / step) * step;
    return level * SLACK < radio.minPower() ? 0 : level;
  }

  private double levelAbove(double level) {
    double step = radio.step();
    if (radio.decibelSteps() || step == 0) {
      return Math.max(radio.minPower(), level * Math.pow(10, step / 10));
    }
    return Math.max(level + step, Math.ceil(radio.minPower() / SLACK / step) * step);
  }
}
