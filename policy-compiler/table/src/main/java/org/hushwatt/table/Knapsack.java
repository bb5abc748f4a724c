package org.hushwatt.table;

import java.util.Arrays;

/**
 * The best split on a grid of powers, for rates of any shape: a dynamic programme that takes in one
 * sub-carrier at a time.
 *
 * <p>Trying every share with every total would cost the grid's size squared. But the best share
 * cannot gain by passing one step to the other sub-carriers or taking one from them. Wherever a
 * rate's steps only grow or only shrink, the shares that pass this test are a short run, found by a
 * moving pointer; so a sub-carrier costs about the grid's size, and the result is still exact.
 */
final class Knapsack extends Splitter {
  private final int steps;
  private final double[] grid;
  private final double[] row;
  private final int[] order;
  private final int[] firstSubcarrier;

  /** By stage: the sub-carrier taken in, and its share of each total. */
  private final int[] stageSubcarrier;

  private final int[][] stageShares;
  private int stages;
  private int last;

  /** The best rate with exactly so many steps, before and after the present stage. */
  private double[] best;

  private double[] improved;

  Knapsack(int subcarriers, double quantumPower, int steps, int maxSpend) {
    super(false);
    this.steps = steps;
    grid = new double[steps * maxSpend + 1];
    Arrays.setAll(grid, step -> step * quantumPower / steps);
    row = new double[grid.length];
    best = new double[grid.length];
    improved = new double[grid.length];
    order = new int[subcarriers];
    firstSubcarrier = new int[subcarriers];
    stageSubcarrier = new int[subcarriers];
    stageShares = new int[subcarriers][grid.length];
  }

  @Override
  public void load(SlotRates slotRates, int most) {
    last = most * steps;
    stages = 0;

    sortStrongestFirst(slotRates);
    Rate useless = null;
    for (int place = 0; place < slotRates.size(); place++) {
      int group = order[place];
      Rate rate = slotRates.rate(group);
      if (useless != null && rate.isBelow(useless)) {
        continue;
      }
      rate.tabulate(grid, last, row);
      for (int copy = 0; copy < slotRates.count(group); copy++) {
        if (!takeIn(stageShares[stages])) {
          useless = rate;
          break;
        }
        stageSubcarrier[stages++] = firstSubcarrier[group] + copy;
      }
    }
    if (stages == 0) {
      Arrays.fill(best, 0, last + 1, 0);
    }
  }

  @Override
  public double rate(int quanta) {
    return best[quanta * steps];
  }

  @Override
  public void split(int quanta, double[] powers) {
    int left = quanta * steps;
    for (int stage = stages - 1; stage >= 0; stage--) {
      int share = stageShares[stage][left];
      powers[stageSubcarrier[stage]] = grid[share];
      left -= share;
    }
  }

  /** Strong sub-carriers first, so that most weak ones are found useless and skipped. */
  private void sortStrongestFirst(SlotRates slotRates) {
    int subcarrier = 0;
    for (int group = 0; group < slotRates.size(); group++) {
      order[group] = group;
      firstSubcarrier[group] = subcarrier;
      subcarrier += slotRates.count(group);
    }
    // Shell's sort: the JDK has none for indices that does not allocate.
    for (int gap = slotRates.size() / 2; gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11) {
      for (int i = gap; i < slotRates.size(); i++) {
        int group = order[i];
        double slope = slotRates.rate(group).firstSlope();
        int j = i;
        for (; j >= gap && slotRates.rate(order[j - gap]).firstSlope() < slope; j -= gap) {
          order[j] = order[j - gap];
        }
        order[j] = group;
      }
    }
  }

  /** Adds a sub-carrier whose rates are in {@code row}; false if it improves no total. */
  private boolean takeIn(int[] shares) {
    if (stages == 0) {
      for (int share = 0; share <= last; share++) {
        best[share] = row[share];
        shares[share] = share;
      }
      return true;
    }
    System.arraycopy(best, 0, improved, 0, last + 1);
    Arrays.fill(shares, 0, last + 1, 0);
    boolean useful = false;
    // With nothing for the others, any share may be the best.
    for (int share = 1; share <= last; share++) {
      useful |= offer(0, share, shares);
    }
    for (int from = 1; from < last; ) {
      boolean growing = gain(from + 1) > gain(from);
      int to = from;
      while (to + 1 < last && (gain(to + 2) > gain(to + 1)) == growing) {
        to++;
      }
      useful |= growing ? offerGrowing(from, to, shares) : offerShrinking(from, to, shares);
      from = to + 1;
    }
    double[] old = best;
    best = improved;
    improved = old;
    return useful;
  }

  private boolean offerGrowing(int from, int to, int[] shares) {
    boolean useful = false;
    int first = from;
    for (int others = 1; others + from <= last; others++) {
      double theirLast = best[others] - best[others - 1];
      double theirNext = best[others + 1] - best[others];
      while (first > from && gain(first - 1) > theirNext) {
        first--;
      }
      while (first <= to && gain(first) <= theirNext) {
        first++;
      }
      for (int share = first;
          share <= Math.min(to, last - others) && gain(share + 1) <= theirLast;
          share++) {
        useful |= offer(others, share, shares);
      }
    }
    return useful;
  }

  private boolean offerShrinking(int from, int to, int[] shares) {
    boolean useful = false;
    int first = from;
    for (int others = 1; others + from <= last; others++) {
      double theirLast = best[others] - best[others - 1];
      double theirNext = best[others + 1] - best[others];
      while (first > from && gain(first) <= theirLast) {
        first--;
      }
      while (first <= to && gain(first + 1) > theirLast) {
        first++;
      }
      for (int share = first;
          share <= Math.min(to, last - others) && gain(share) > theirNext;
          share++) {
        useful |= offer(others, share, shares);
      }
    }
    return useful;
  }

  /** What a share's last step adds. */
  private double gain(int share) {
    return row[share] - row[share - 1];
  }

  private boolean offer(int others, int share, int[] shares) {
    double rate = best[others] + row[share];
    if (rate <= improved[others + share]) {
      return false;
    }
    improved[others + share] = rate;
    shares[others + share] = share;
    return true;
  }
}
