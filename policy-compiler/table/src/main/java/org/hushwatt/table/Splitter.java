package org.hushwatt.table;

import org.jspecify.annotations.Nullable;

/**
 * c(x), a slot's best rate for a total of x quanta, and the powers that reach it. For one thread;
 * after the first {@link #load} it allocates nothing.
 */
public abstract class Splitter {
  /** The most grid points that a decision may keep, as its memory on the node grows with them. */
  private static final long MAX_GRID_POINTS = 400_000;

  private static final int MANY_SUBCARRIERS = 48;

  private final boolean concave;

  Splitter(boolean concave) {
    this.concave = concave;
  }

  /**
   * The splitter for a regime.
   *
   * @param quantumPower the power that one quantum buys
   * @param steps shares are multiples of a quantum over this; 0 for any share, if rates are concave
   */
  public static Splitter of(
      Regime regime, boolean concave, double quantumPower, int steps, int maxSpend) {
    boolean uniform = regime.split() == Split.UNIFORM;
    int subcarriers = uniform ? 1 : regime.subcarriers();
    Splitter splitter;
    if (!concave) {
      splitter = new Knapsack(subcarriers, quantumPower, steps, maxSpend);
      if (steps > 1 && leavesTheGrid(regime)) {
        splitter = new ConcaveFirst(subcarriers, quantumPower, splitter);
      }
    } else if (steps > 0) {
      splitter = new GreedySteps(subcarriers, quantumPower, steps, maxSpend);
    } else {
      splitter = new ContinuousSplit(subcarriers, quantumPower, Carriers.floored(regime));
    }
    return uniform ? new UniformSplit(splitter, regime.subcarriers(), concave) : splitter;
  }

  /**
   * Whether rates that are not concave get shares of any size, wherever those are provably best.
   */
  public static boolean leavesTheGrid(Regime regime) {
    return regime.csi() == Csi.PARTIAL
        && regime.split() == Split.OPTIMAL
        && regime.subcarriers() >= MANY_SUBCARRIERS;
  }

  /** Whether a splitter with this grid exists, and fits in the memory of a node. */
  public static boolean fits(RateModel model, @Nullable Units units, int steps, int maxSpend) {
    if (steps != RadioSteps.MARK) {
      return !model.hardware().levels().isEmpty() || fits(model, steps, maxSpend);
    }
    int bought =
        units == null || units.stepWatts() == 0 ? 0 : RadioSteps.bought(model, units, maxSpend);
    return bought > 0 && fits(model, 1, bought);
  }

  static boolean fits(RateModel model, int steps, int maxSpend) {
    long points = (long) steps * maxSpend;
    if (model.concave()) {
      return points <= MAX_GRID_POINTS;
    }
    long rows =
        model.receiver().stream().distinct().count()
            + model.eavesdropper().stream().distinct().count();
    long stages = model.regime().split() == Split.UNIFORM ? 1 : model.regime().subcarriers();
    // A stage keeps four bytes a point, and a link's row eight.
    return steps > 0
        && points * (2 * rows + stages) <= 4 * MAX_GRID_POINTS
        && points <= MAX_GRID_POINTS / 4;
  }

  /** Takes a slot's sub-carriers, for totals up to {@code most}. */
  public abstract void load(SlotRates slotRates, int most);

  /** c(quanta), in bit/s/Hz. */
  public abstract double rate(int quanta);

  /** True if no quanta after this one add more, on average, than this one does. */
  public boolean boundsTheRest(int quantum) {
    return concave;
  }

  /** Writes the powers that reach c(quanta) into an array of zeros. */
  public abstract void split(int quanta, double[] powers);

  /**
   * The x up to {@code most} that maximises c(x) + W(stored - x); the least, if several do.
   *
   * @param prices {@code prices[y - 1]} is W(y) - W(y - 1); never rising if rates are concave
   */
  public int choose(double[] prices, int stored, int most) {
    int best = 0;
    double bestSurplus = 0;
    double cost = 0;
    for (int quanta = 1; quanta <= most; quanta++) {
      cost += prices[stored - quanta];
      double surplus = rate(quanta) - cost;
      if (surplus > bestSurplus) {
        best = quanta;
        bestSurplus = surplus;
      } else if (concave
          || (boundsTheRest(quanta)
              && rate(quanta) - rate(quanta - 1)
                  < lowest(prices, stored - most, stored - quanta))) {
        break;
      }
    }
    return best;
  }

  /**
   * The choice up to {@code most} whose rate is furthest above its charge; the first, of several.
   */
  int choose(double[] charges, int most) {
    int best = 0;
    double bestSurplus = 0;
    double before = 0;
    for (int choice = 1; choice <= most; choice++) {
      double rate = rate(choice);
      double surplus = rate - charges[choice];
      if (surplus > bestSurplus) {
        best = choice;
        bestSurplus = surplus;
      }
      if (best < choice && boundsTheRest(choice) && !canPay(rate - before, charges, choice, most)) {
        break;
      }
      before = rate;
    }
    return best;
  }

  /** Whether any later choice gains on this one, if each step to it is worth so much. */
  private static boolean canPay(double worth, double[] charges, int choice, int most) {
    for (int later = choice + 1; later <= most; later++) {
      if (worth * (later - choice) > charges[later] - charges[choice]) {
        return true;
      }
    }
    return false;
  }

  private static double lowest(double[] prices, int from, int to) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      lowest = Math.min(lowest, prices[i]);
    }
    return lowest;
  }
}
