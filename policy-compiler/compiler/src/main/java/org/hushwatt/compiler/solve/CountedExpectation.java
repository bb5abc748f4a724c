package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;
import org.hushwatt.table.Rate;

/**
 * The exact expectation for any number of independent sub-carriers with concave rates and whole
 * quanta. The x-th quantum is spent if its gain, the x-th largest on offer, beats its price; and
 * that gain is above a threshold exactly when at least x gains are. So one sweep down the gains,
 * keeping the law of that count, gives each quantum's law.
 */
final class CountedExpectation implements ChannelExpectation {
  /** Once fewer than the most quanta are on offer as rarely as this, lower gains never matter. */
  private static final double CERTAIN = 1e-18;

  /** A chance this small is rounding, and would only widen the battery's transition matrix. */
  private static final double ROUNDING = 1e-15;

  /** On a continuous channel, gains within this part of each other count as their mean. */
  private static final double BIN = 0.002;

  /** So many bins span the gains that matter. */
  public static final double MOST_BINS = 5000;

  /** A cell's next marginal gain. */
  private record Offer(double gain, int group, int cell, int count, double reached)
      implements Comparable<Offer> {
    @Override
    public int compareTo(Offer other) {
      return Double.compare(other.gain, gain);
    }
  }

  /**
   * For each quantum x from 1: P(its gain is at least the threshold), and the mean over that event.
   */
  private record Threshold(double gain, double[] chance, double[] partialMean) {}

  private final List<Threshold> thresholds = new ArrayList<>();
  private final int maxSpend;

  public CountedExpectation(
      List<AlikeCarriers> groups,
      double quantumPower,
      int maxSpend,
      boolean continuous,
      DoubleConsumer progress) {
    this.maxSpend = maxSpend;
    PriorityQueue<Offer> offers = new PriorityQueue<>();
    for (int group = 0; group < groups.size(); group++) {
      Rate[] cells = groups.get(group).cells();
      for (int cell = 0; cell < cells.length; cell++) {
        double gain = cells[cell].at(quantumPower);
        offers.add(new Offer(gain, group, cell, 1, gain));
      }
    }
    CountLaw counts = new CountLaw(groups, maxSpend);
    double expected =
        Math.min(thresholdsExpected(groups, maxSpend), continuous ? MOST_BINS : Double.MAX_VALUE);
    Threshold last = new Threshold(Double.POSITIVE_INFINITY, new double[0], new double[0]);
    thresholds.add(last);
    while (!offers.isEmpty() && offers.element().gain() > 0) {
      double top = offers.element().gain();
      double bottom = continuous ? (1 - BIN) * top : top;
      double mass = 0;
      double below = 0;
      while (!offers.isEmpty() && offers.element().gain() >= bottom) {
        Offer offer = offers.remove();
        AlikeCarriers group = groups.get(offer.group());
        double probability = group.probabilities()[offer.cell()];
        counts.raise(offer.group(), offer.count(), probability);
        mass += group.count() * probability;
        below += group.count() * probability * (top - offer.gain());
        if (offer.count() < maxSpend) {
          double next = group.cells()[offer.cell()].at((offer.count() + 1) * quantumPower);
          offers.add(
              new Offer(
                  next - offer.reached(), offer.group(), offer.cell(), offer.count() + 1, next));
        }
      }
      double[] law = counts.law();
      last = threshold(continuous ? top - below / mass : top, law, last);
      thresholds.add(last);
      if (sum(law) < CERTAIN) {
        break;
      }
      progress.accept(Math.min(1, thresholds.size() / expected));
    }
  }

  /** About how many thresholds the sweep passes before it can stop. */
  public static double thresholdsExpected(List<AlikeCarriers> groups, int maxSpend) {
    double cells = 0;
    double useful = 0;
    for (AlikeCarriers group : groups) {
      cells += group.cells().length;
      useful += group.count() * group.usefulShare();
    }
    // Each threshold adds useful / cells to the mean count, which must pass the limit by a margin
    // that is wide when few sub-carriers are of use.
    double needed = maxSpend + 9 * Math.sqrt(maxSpend) + 42;
    return Math.max(
        1,
        cells * Math.min(maxSpend, useful < 42 ? maxSpend : needed / useful * (1 + 100 / useful)));
  }

  private Threshold threshold(double gain, double[] law, Threshold before) {
    double[] chance = new double[maxSpend];
    double fewer = 0;
    int size = 0;
    // A law shorter than the limit is whole: no count lies past its end.
    for (int most = law.length < maxSpend ? law.length - 1 : maxSpend; size < most; size++) {
      fewer += law[size];
      double earlier = size < before.chance().length ? before.chance()[size] : 0;
      chance[size] = Math.max(earlier, 1 - fewer);
      if (chance[size] < ROUNDING) {
        break;
      }
    }
    double[] partialMean = Arrays.copyOf(before.partialMean(), size);
    for (int i = 0; i < size; i++) {
      partialMean[i] += gain * (chance[i] - (i < before.chance().length ? before.chance()[i] : 0));
    }
    return new Threshold(gain, Arrays.copyOf(chance, size), partialMean);
  }

  private static double sum(double[] law) {
    double sum = 0;
    for (double probability : law) {
      sum += probability;
    }
    return sum;
  }

  @Override
  public boolean concave() {
    return true;
  }

  @Override
  public double highestGain() {
    return thresholds.size() > 1 ? thresholds.get(1).gain() : 0;
  }

  @Override
  public SpendingLaw respond(double[] prices) {
    Threshold[] lastAbove = new Threshold[prices.length];
    int place = 0;
    for (int i = 0; i < prices.length; i++) {
      while (place + 1 < thresholds.size() && thresholds.get(place + 1).gain() > prices[i]) {
        place++;
      }
      lastAbove[i] = thresholds.get(place);
    }
    SpendingLaw spending = new SpendingLaw(prices.length);
    double[] law = new double[maxSpend + 1];
    for (int stored = 0; stored <= prices.length; stored++) {
      double reaches = 1;
      int spend = 0;
      for (; spend < stored && spend < lastAbove[stored - spend - 1].chance().length; spend++) {
        Threshold threshold = lastAbove[stored - spend - 1];
        double passes = Math.min(reaches, threshold.chance()[spend]);
        law[spend] = reaches - passes;
        reaches = passes;
        spending.reward[stored] += threshold.partialMean()[spend];
      }
      law[spend] = reaches;
      spending.law[stored] = Arrays.copyOf(law, spend + 1);
    }
    return spending;
  }
}
