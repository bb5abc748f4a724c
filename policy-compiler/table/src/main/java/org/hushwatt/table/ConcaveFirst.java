package org.hushwatt.table;

import org.jspecify.annotations.Nullable;

/**
 * The optimal split for constant-rate coding over many sub-carriers, whose shares are too small for
 * a grid. The strong sub-carriers' rates are concave, and above some price no other is worth any
 * power. While they alone take the total at that price, water-filling is exact; past it, the
 * knapsack takes over.
 */
final class ConcaveFirst extends Splitter {
  private final ContinuousSplit continuous;
  private final Splitter knapsack;
  private final double quantumPower;
  private int mostContinuous;
  private boolean loadedOnce;

  /** The slot that the knapsack has yet to load, as most slots never need it. */
  private @Nullable SlotRates pending;

  private int pendingMost;

  ConcaveFirst(int subcarriers, double quantumPower, Splitter knapsack) {
    super(false);
    this.continuous = new ContinuousSplit(subcarriers, quantumPower, /* convexSlopes= */ false);
    this.knapsack = knapsack;
    this.quantumPower = quantumPower;
  }

  @Override
  public void load(SlotRates slotRates, int most) {
    double price = 0;
    for (int group = 0; group < slotRates.size(); group++) {
      price = Math.max(price, slotRates.rate(group).concaveAbove());
    }
    continuous.load(slotRates, most);
    mostContinuous = (int) (continuous.demand(price, most * quantumPower) / quantumPower);
    pending = slotRates;
    pendingMost = most;
    // The first load must fill the knapsack's caches, so that no later one allocates.
    if (!loadedOnce) {
      splitterFor(Integer.MAX_VALUE);
      loadedOnce = true;
    }
  }

  @Override
  public boolean boundsTheRest(int quantum) {
    return quantum <= mostContinuous;
  }

  @Override
  public double rate(int quanta) {
    return splitterFor(quanta).rate(quanta);
  }

  @Override
  public void split(int quanta, double[] powers) {
    splitterFor(quanta).split(quanta, powers);
  }

  private Splitter splitterFor(int quanta) {
    if (quanta <= mostContinuous) {
      return continuous;
    }
    if (pending != null) {
      knapsack.load(pending, pendingMost);
      pending = null;
    }
    return knapsack;
  }
}
