package org.hushwatt.table;

import java.util.Arrays;

/** The best split of concave rates in whole steps: each step goes where it gains most. */
final class GreedySteps extends Splitter {
  private static final int NOWHERE = -1;

  private final double stepPower;
  private final int steps;

  /** By group: the steps that it has, the rate that its next step reaches, and that step's gain. */
  private final int[] taken;

  private final double[] reached;
  private final double[] gains;

  /** The group that got each step, in order. */
  private final int[] picks;

  private final double[] curve;
  private final int[] tally;
  private SlotRates slotRates = new SlotRates(0);

  /** The curve is worked out only as far as it is asked for. */
  private int known;

  GreedySteps(int subcarriers, double quantumPower, int steps, int maxSpend) {
    super(true);
    this.stepPower = quantumPower / steps;
    this.steps = steps;
    taken = new int[subcarriers];
    reached = new double[subcarriers];
    gains = new double[subcarriers];
    tally = new int[subcarriers];
    picks = new int[steps * maxSpend];
    curve = new double[maxSpend + 1];
  }

  @Override
  public void load(SlotRates slot, int most) {
    slotRates = slot;
    known = 0;
    for (int group = 0; group < slot.size(); group++) {
      taken[group] = 0;
      reached[group] = slot.rate(group).firstSlope() > 0 ? slot.rate(group).at(stepPower) : 0;
      gains[group] = reached[group];
    }
  }

  @Override
  public double rate(int quanta) {
    for (; known < quanta; known++) {
      curve[known + 1] = curve[known];
      for (int step = 0; step < steps; step++) {
        curve[known + 1] += pick(known * steps + step);
      }
    }
    return curve[quanta];
  }

  @Override
  public void split(int quanta, double[] powers) {
    rate(quanta);
    Arrays.fill(tally, 0, slotRates.size(), 0);
    for (int step = 0; step < quanta * steps && picks[step] != NOWHERE; step++) {
      tally[picks[step]]++;
    }
    int subcarrier = 0;
    for (int group = 0; group < slotRates.size(); group++) {
      int count = slotRates.count(group);
      for (int copy = 0; copy < count; copy++) {
        int share = (tally[group] + count - 1 - copy) / count;
        powers[subcarrier++] = share * stepPower;
      }
    }
  }

  /** Gives out one more step, and returns its gain. */
  private double pick(int step) {
    int best = NOWHERE;
    double gain = 0;
    for (int group = 0; group < slotRates.size(); group++) {
      if (gains[group] > gain) {
        best = group;
        gain = gains[group];
      }
    }
    picks[step] = best;
    if (best != NOWHERE && ++taken[best] % slotRates.count(best) == 0) {
      int level = taken[best] / slotRates.count(best) + 1;
      double next = slotRates.rate(best).at(level * stepPower);
      gains[best] = next - reached[best];
      reached[best] = next;
    }
    return gain;
  }
}
