package org.hushwatt.compiler.solve;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hushwatt.table.Rate;
import org.hushwatt.table.SlotRates;

/** The states of independent sub-carriers. Those that are alike count as a multiset of cells. */
final class IndependentStates implements StateSpace {
  private static final double USEFUL_A_STATE = 0.7;
  private static final int SMALLEST_BATCH = 32;

  private final List<AlikeCarriers> groups;
  private final int subcarriers;

  private final int batchSize;

  /** Sampling draws the cells that are of use this many times too often, and weights them down. */
  private final double boost;

  /**
   * For a continuous channel, whose secrecy may come from rare states and whose states cost more.
   */
  public IndependentStates(List<AlikeCarriers> groups, boolean continuous) {
    this.groups = groups;
    int count = 0;
    double useful = 0;
    for (AlikeCarriers group : groups) {
      count += group.count();
      useful += group.count() * group.usefulShare();
    }
    subcarriers = count;
    boost = continuous && useful > 0 ? Math.max(1, USEFUL_A_STATE / useful) : 1;
    batchSize = continuous ? Math.max(SMALLEST_BATCH, BATCH / (1 + count / 16)) : BATCH;
  }

  @Override
  public double size() {
    double size = 1;
    for (AlikeCarriers group : groups) {
      for (int taken = 1; taken <= group.count(); taken++) {
        size = size * (group.probabilities().length - 1 + taken) / taken;
      }
    }
    return size;
  }

  @Override
  public int groupsPerState() {
    int count = 0;
    for (AlikeCarriers group : groups) {
      count += Math.min(group.count(), group.cells().length);
    }
    return Math.max(1, count);
  }

  @Override
  public double usefulShare() {
    double share = 0;
    for (AlikeCarriers group : groups) {
      share += group.count() * group.usefulShare();
    }
    return Math.min(1, boost * share);
  }

  @Override
  public int batchSize() {
    return batchSize;
  }

  @Override
  public ChannelStates enumerate(int batches) {
    return (batch, visitor) -> new Walk(batch, batches, visitor).group(0, 0, 0);
  }

  @Override
  public ChannelStates sample(long seed) {
    List<double[]> laws = groups.stream().map(this::boostedLaw).toList();
    double[] shares = groups.stream().mapToDouble(AlikeCarriers::usefulShare).toArray();
    return (batch, visitor) -> {
      SplittableRandom random = LatinHypercube.random(seed, batch);
      int[][] cellOf = new int[subcarriers][batchSize];
      int subcarrier = 0;
      for (int group = 0; group < groups.size(); group++) {
        for (int copy = 0; copy < groups.get(group).count(); copy++) {
          LatinHypercube.draw(laws.get(group), random, cellOf[subcarrier++]);
        }
      }
      SlotRates slotRates = new SlotRates(subcarriers);
      int[] cells = new int[subcarriers];
      double rest = 1;
      for (int draw = 0; draw < batchSize; draw++) {
        for (int i = 0; i < subcarriers; i++) {
          cells[i] = cellOf[i][draw];
        }
        gather(cells, slotRates);
        if (boost == 1) {
          visitor.accept(1.0 / batchSize, slotRates);
        } else if (slotRates.size() > 0) {
          double weight = likelihoodRatio(cells, shares) / batchSize;
          rest -= weight;
          visitor.accept(weight, slotRates);
        }
      }
      if (boost > 1) {
        slotRates.clear();
        visitor.accept(rest, slotRates);
      }
    };
  }

  /** The last cell takes whatever chance is left, so only the useful ones need scaling. */
  private double[] boostedLaw(AlikeCarriers group) {
    double[] law = LatinHypercube.cumulative(group.probabilities());
    Arrays.setAll(law, cell -> boost * law[cell]);
    return law;
  }

  /** A state's true chance over its chance of being drawn. */
  private double likelihoodRatio(int[] cells, double[] shares) {
    double ratio = 1;
    int subcarrier = 0;
    for (int group = 0; group < shares.length; group++) {
      for (int copy = 0; copy < groups.get(group).count(); copy++) {
        boolean useful = cells[subcarrier++] < groups.get(group).cells().length;
        ratio *= useful ? 1 / boost : (1 - shares[group]) / (1 - boost * shares[group]);
      }
    }
    return ratio;
  }

  /** Fills the rates from each sub-carrier's cell, merging those that share one. */
  private void gather(int[] cells, SlotRates slotRates) {
    slotRates.clear();
    int from = 0;
    for (AlikeCarriers group : groups) {
      int end = from + group.count();
      Arrays.sort(cells, from, end);
      while (from < end) {
        int to = from + 1;
        while (to < end && cells[to] == cells[from]) {
          to++;
        }
        if (cells[from] < group.cells().length) {
          slotRates.add(group.cells()[cells[from]], to - from);
        }
        from = to;
      }
    }
  }

  /** Walks every multiset, and hands over those of one batch. */
  private final class Walk {
    private final int batch;
    private final int batches;
    private final ChannelStates.Visitor visitor;
    private final double[] logFactorials = new double[subcarriers + 1];
    private final Rate[] rates = new Rate[subcarriers];
    private final int[] counts = new int[subcarriers];
    private final SlotRates slotRates = new SlotRates(subcarriers);
    private long seen;

    Walk(int batch, int batches, ChannelStates.Visitor visitor) {
      this.batch = batch;
      this.batches = batches;
      this.visitor = visitor;
      for (int n = 2; n <= subcarriers; n++) {
        logFactorials[n] = logFactorials[n - 1] + Math.log(n);
      }
    }

    void group(int first, int chosen, double logWeight) {
      int index = first;
      int size = chosen;
      // Groups with one state are taken in a loop: there may be thousands, too deep to recurse.
      for (; index < groups.size() && groups.get(index).probabilities().length == 1; index++) {
        size = choose(groups.get(index), 0, groups.get(index).count(), size);
      }
      if (index < groups.size()) {
        int count = groups.get(index).count();
        cells(index, 0, count, size, logWeight + logFactorials[count]);
      } else if (seen++ % batches == batch) {
        slotRates.clear();
        for (int i = 0; i < size; i++) {
          slotRates.add(rates[i], counts[i]);
        }
        visitor.accept(Math.exp(logWeight), slotRates);
      }
    }

    /** Places {@code left} more sub-carriers in the cells from {@code first} on. */
    private void cells(int index, int first, int left, int chosen, double logWeight) {
      if (left == 0) {
        group(index + 1, chosen, logWeight);
        return;
      }
      AlikeCarriers group = groups.get(index);
      int last = group.probabilities().length - 1;
      for (int cell = first; cell <= last; cell++) {
        double logProbability = Math.log(group.probabilities()[cell]);
        for (int count = cell == last ? left : 1; count <= left; count++) {
          cells(
              index,
              cell + 1,
              left - count,
              choose(group, cell, count, chosen),
              logWeight + count * logProbability - logFactorials[count]);
        }
      }
    }

    private int choose(AlikeCarriers group, int cell, int count, int chosen) {
      if (cell == group.cells().length) {
        return chosen;
      }
      rates[chosen] = group.cells()[cell];
      counts[chosen] = count;
      return chosen + 1;
    }
  }
}
