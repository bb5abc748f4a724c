package org.hushwatt.table;

/**
 * Improves prices by the compiler's own backup, applied to each slot as it comes and to every
 * battery level at once: W(k, y) moves a little toward the most of c(x) + W(k', y + inflow - x). It
 * works on the differences of W, which are the prices, and allocates nothing.
 */
final class PriceLearner {
  private static final double RATE = 0.02;

  /** A learnt price stays within this factor of the table's. */
  private static final double LIMIT = 30;

  private final double[][] own;
  private final int reserve;
  private final int maxSpend;
  private final double penalty;
  private final boolean concave;
  private final Menu menu;
  private final double keep;

  /** The quanta at the bottom that have a worth, but go to the idle draw or the reserve. */
  private final int locked;

  /** By context, the worth of each quantum in the battery. */
  private final double[][] worth;

  /** The worth of each quantum at the start of this slot, when it may still be spent. */
  private final double[] beforeSpending;

  private final double[] curve;
  private final double[] charges;
  private final double[] offered;

  /** {@code mostStored} is the most quanta that a decision ever sees, with the reserve. */
  PriceLearner(AdaptivePrices policy, int mostStored, Menu menu, double keep) {
    PriceList first = policy.lists().get(0);
    this.menu = menu;
    this.keep = keep;
    concave = menu.concave();
    own = policy.lists().stream().map(PriceList::prices).toArray(double[][]::new);
    reserve = first.reserve();
    int usable = Math.max(0, mostStored - reserve);
    maxSpend = menu.within(usable);
    penalty = policy.penalty();
    locked = first.capacity() - usable;
    worth = new double[own.length][first.capacity()];
    beforeSpending = new double[first.capacity()];
    curve = new double[maxSpend + 1];
    charges = new double[curve.length];
    offered = own[0].clone();
  }

  /** The prices to decide by, as in a {@link PriceList}; valid until the next call. */
  double[] prices(int context) {
    double[] row = worth[context];
    double floor = 0;
    for (int i = row.length - 1; i >= locked; i--) {
      // Concave rates need prices that never rise, and the higher one is the cautious choice.
      floor = concave ? Math.max(floor, row[i]) : row[i];
      offered[reserve + i - locked] = floor;
    }
    return offered;
  }

  /**
   * Learns that the context {@code from} was followed by this inflow, these rates and {@code to}.
   */
  void learn(int from, double inflow, Splitter rates, int to) {
    System.arraycopy(worth[to], 0, beforeSpending, 0, locked);
    if (concave) {
      merge(rates, prices(to));
    } else {
      scan(rates, prices(to));
    }
    double[] row = worth[from];
    double shift = Math.max(-row.length - 1, Math.min(row.length + 1, inflow));
    int whole = (int) Math.floor(shift);
    double part = shift - whole;
    for (int i = 0; i < row.length; i++) {
      if (keep < 1) {
        // Self-discharge moves a higher quantum further down.
        double moved = shift - (1 - keep) * i;
        whole = (int) Math.floor(moved);
        part = moved - whole;
      }
      double target = keep * ((1 - part) * worthAt(i + whole) + part * worthAt(i + whole + 1));
      row[i] = limited(from, i, row[i] + RATE * (target - row[i]));
    }
  }

  /** A quantum above a full battery is lost, and one below an empty battery is downtime. */
  private double worthAt(int quantum) {
    return quantum >= beforeSpending.length
        ? 0
        : quantum >= 0 ? beforeSpending[quantum] : Math.max(penalty, beforeSpending[0]);
  }

  /** With everything concave, each further quantum goes to the better of spending and keeping. */
  private void merge(Splitter rates, double[] prices) {
    int spent = 0;
    int kept = 0;
    double reached = 0;
    double next = maxSpend > 0 ? rates.rate(1) : 0;
    for (int i = locked; i < beforeSpending.length; i++) {
      if (spent < maxSpend && next - reached > prices[reserve + kept]) {
        beforeSpending[i] = next - reached;
        reached = next;
        next = ++spent < maxSpend ? rates.rate(spent + 1) : reached;
      } else {
        beforeSpending[i] = prices[reserve + kept++];
      }
    }
  }

  private void scan(Splitter rates, double[] prices) {
    int usable = beforeSpending.length - locked;
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < usable; i++) {
      lowest = Math.min(lowest, prices[reserve + i]);
    }
    int most = 0;
    while (most < maxSpend
        && !(most > 0 && rates.boundsTheRest(most) && curve[most] - curve[most - 1] <= lowest)) {
      most++;
      curve[most] = rates.rate(most);
    }
    double surplusBelow = 0;
    for (int stored = 1; stored <= usable; stored++) {
      double surplus = 0;
      int within = Math.min(most, menu.within(stored));
      menu.charge(prices, reserve + stored, within, charges);
      for (int spend = 1; spend <= within; spend++) {
        surplus = Math.max(surplus, curve[spend] - charges[spend]);
      }
      beforeSpending[locked + stored - 1] = prices[reserve + stored - 1] + surplus - surplusBelow;
      surplusBelow = surplus;
    }
  }

  private double limited(int context, int quantum, double price) {
    if (quantum < locked) {
      return Math.max(0, price);
    }
    double table = own[context][reserve + quantum - locked];
    return Math.max(table / LIMIT, Math.min(table * LIMIT, price));
  }

  /** The sum of the learnt prices over the sum of the table's, or its inverse if that is larger. */
  double drift() {
    double learnt = 0;
    double table = 0;
    for (int context = 0; context < own.length; context++) {
      for (int i = locked; i < worth[context].length; i++) {
        learnt += worth[context][i];
        table += own[context][reserve + i - locked];
      }
    }
    return learnt > 0 && table > 0 ? Math.max(learnt / table, table / learnt) : 1;
  }

  int size() {
    return worth.length * beforeSpending.length;
  }

  void save(double[] numbers, int from) {
    for (int context = 0; context < worth.length; context++) {
      System.arraycopy(
          worth[context],
          0,
          numbers,
          from + context * beforeSpending.length,
          beforeSpending.length);
    }
  }

  /** The table stays the authority over saved prices too. */
  void restore(double[] numbers, int from) {
    for (int context = 0; context < worth.length; context++) {
      for (int i = 0; i < beforeSpending.length; i++) {
        worth[context][i] =
            limited(context, i, numbers[from + context * beforeSpending.length + i]);
      }
    }
  }

  void reset() {
    for (int context = 0; context < worth.length; context++) {
      for (int i = 0; i < beforeSpending.length; i++) {
        worth[context][i] =
            locked == beforeSpending.length ? 0 : own[context][reserve + Math.max(0, i - locked)];
      }
    }
  }
}
