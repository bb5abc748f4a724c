package org.hushwatt.table;

import java.util.stream.DoubleStream;

/**
 * The price rule for rates that are not concave: each sub-carrier takes the best rung of a ladder
 * of powers. If that passes the limit, the price is raised until it fits, and what is left of the
 * limit goes to the sub-carriers that gain most by it.
 */
final class LadderAtPrice implements PriceRule.Allocator {
  /** Between rungs. The loss is of the second order, well under 1% of the rate. */
  private static final double RATIO = Math.pow(2, 0.25);

  /** The lowest rung, as a part of an equal share of the limit. */
  private static final double LOWEST = 1.0 / 128;

  private static final int HALVINGS = 14;
  private static final double ROUNDING = 1 + 1e-12;

  private final SlotRates slotRates;
  private final double step;
  private final double[] rungs;
  private final double[][] rows;
  private final int[] groupOf;
  private final int[] groupRung;
  private final int[] rung;

  /** {@code step} is the unit of a sub-carrier's power, or 0 for none. */
  LadderAtPrice(SlotRates slotRates, int subcarriers, double step, double limit) {
    this.slotRates = slotRates;
    this.step = step;
    DoubleStream ladder =
        DoubleStream.iterate(
            limit, power -> power >= LOWEST * limit / subcarriers, power -> power / RATIO);
    rungs =
        DoubleStream.concat(DoubleStream.of(0), ladder)
            .map(power -> step > 0 ? step * Math.floor(power / step * ROUNDING) : power)
            .distinct()
            .sorted()
            .toArray();
    rows = new double[slotRates.size()][rungs.length];
    groupRung = new int[slotRates.size()];
    groupOf = new int[subcarriers];
    rung = new int[subcarriers];
    int subcarrier = 0;
    for (int group = 0; group < slotRates.size(); group++) {
      slotRates.rate(group).tabulate(rungs, rungs.length - 1, rows[group]);
      for (int copy = 0; copy < slotRates.count(group); copy++) {
        groupOf[subcarrier++] = group;
      }
    }
  }

  @Override
  public void allocate(double price, double most, double[] powers) {
    int top = rungs.length - 1;
    while (rungs[top] > most * ROUNDING) {
      top--;
    }
    double high = 0;
    for (int group = 0; group < rows.length; group++) {
      slotRates.rate(group).tabulate(rungs, top, rows[group]);
      groupRung[group] = top;
    }
    double left = most * ROUNDING - demand(price, true);
    boolean limited = left < 0;
    if (limited) {
      for (int group = 0; group < rows.length; group++) {
        for (int i = 1; i <= groupRung[group]; i++) {
          high = Math.max(high, rows[group][i] / rungs[i] * ROUNDING);
        }
      }
      left = most * ROUNDING - demand(clearingPrice(price, high, most * ROUNDING), true);
    }
    for (int i = 0; i < rung.length; i++) {
      rung[i] = groupRung[groupOf[i]];
    }
    if (limited) {
      left = topUp(price, left, top);
    }
    for (int i = 0; i < rung.length; i++) {
      powers[i] = rungs[rung[i]];
    }
    if (limited) {
      giveTheRest(price, left - most * 2 * (ROUNDING - 1), top, powers);
    }
  }

  /** What is too little for another rung goes to the sub-carrier in use that is steepest. */
  private void giveTheRest(double price, double rest, int top, double[] powers) {
    int best = -1;
    double bestSlope = price;
    for (int i = 0; i < rung.length; i++) {
      if (rung[i] > 0 && rung[i] < top) {
        double[] row = rows[groupOf[i]];
        double slope = (row[rung[i] + 1] - row[rung[i]]) / (rungs[rung[i] + 1] - rungs[rung[i]]);
        if (slope > bestSlope) {
          best = i;
          bestSlope = slope;
        }
      }
    }
    if (best >= 0 && rest > 0) {
      powers[best] += step > 0 ? step * Math.floor(rest / step + 1e-6) : rest;
    }
  }

  /** A price just high enough for the demand to fit; it is 0 at {@code ceiling}. */
  private double clearingPrice(double floor, double ceiling, double most) {
    double high = ceiling;
    double low = Math.max(floor, ceiling * 1e-9);
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = Math.sqrt(low * high);
      if (demand(middle, false) > most) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /**
   * The total at a price. A higher price never raises a rung, so kept rungs bound later searches.
   */
  private double demand(double price, boolean keep) {
    double total = 0;
    for (int group = 0; group < rows.length; group++) {
      int best = 0;
      double bestSurplus = 0;
      for (int i = 1; i <= groupRung[group]; i++) {
        double surplus = rows[group][i] - price * rungs[i];
        if (surplus > bestSurplus) {
          best = i;
          bestSurplus = surplus;
        }
      }
      groupRung[group] = keep ? best : groupRung[group];
      total += slotRates.count(group) * rungs[best];
    }
    return total;
  }

  /** Climbs the rungs that gain most while they fit, and returns the power that is left. */
  private double topUp(double price, double spare, int top) {
    double left = spare;
    while (true) {
      int bestSubcarrier = -1;
      int bestRung = 0;
      double bestSlope = price;
      for (int i = 0; i < rung.length; i++) {
        double[] row = rows[groupOf[i]];
        for (int up = rung[i] + 1; up <= top && rungs[up] - rungs[rung[i]] <= left; up++) {
          if (row[up] - row[rung[i]] > bestSlope * (rungs[up] - rungs[rung[i]])) {
            bestSlope = (row[up] - row[rung[i]]) / (rungs[up] - rungs[rung[i]]) * ROUNDING;
            bestSubcarrier = i;
            bestRung = up;
          }
        }
      }
      if (bestSubcarrier < 0) {
        return left;
      }
      left -= rungs[bestRung] - rungs[rung[bestSubcarrier]];
      rung[bestSubcarrier] = bestRung;
    }
  }
}
