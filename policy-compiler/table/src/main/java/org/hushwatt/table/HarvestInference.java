package org.hushwatt.table;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Infers each slot's harvest from the battery's readings, in quanta. A battery that ends up full
 * shows only that at least so much arrived, and one that ends up flat that at most so much did.
 */
final class HarvestInference {
  /** So many recent inflows are kept, to stand in for those that a full battery hid. */
  private static final int RECENT = 24;

  /** Has no factor in common with that number, and outruns the list's own shifting. */
  private static final int STRIDE = 7;

  static final int NUMBERS = RECENT + 1;

  /**
   * A reading within this part of the capacity of either end, and half a quantum, is at that end.
   */
  private static final double END = 0.02;

  private static final double HALF_QUANTUM = 0.45;

  /** As they are stored. */
  private final double[] amounts;

  private final double keep;
  private final double capacity;
  private final double idle;
  private final double tolerance;

  private final double expectedInflow;

  /**
   * The latest first, and then the table's own mean. That one stays, or a battery that is always
   * full could never show that energy is going to waste.
   */
  private final double[] recent = new double[RECENT];

  /** The one that stood in last; they take turns. */
  private int turn;

  private int state;

  HarvestInference(
      int[] amounts, double meanHarvest, double capacity, double idle, Hardware store) {
    expectedInflow = store.chargeEfficiency() * meanHarvest - idle;
    this.amounts =
        IntStream.of(amounts).mapToDouble(amount -> store.chargeEfficiency() * amount).toArray();
    keep = store.keep();
    this.capacity = capacity;
    this.idle = idle;
    tolerance = Math.min(HALF_QUANTUM, END * capacity);
  }

  /**
   * From what the last decision left and what is there now, returns the harvest less the idle draw.
   */
  double observe(double left, double level) {
    double inflow = level - left + (1 - keep) * Math.max(0, left - idle);
    boolean full = level >= capacity - tolerance;
    boolean flat = idle > 0 && level <= tolerance;
    if (amounts.length > 1) {
      // Holding on to the last state would keep a full battery at a dry spell's prices, and so
      // full.
      state = nearestState(full ? Integer.MAX_VALUE : flat ? 0 : inflow + idle);
      if (full || flat) {
        return full
            ? Math.max(inflow, amounts[state] - idle)
            : Math.min(inflow, amounts[state] - idle);
      }
    }
    double estimate = full || flat ? standIn(inflow, full) : inflow;
    // Leaving out what filled the battery would keep only the small harvests.
    if (!full || left < capacity - tolerance) {
      System.arraycopy(recent, 0, recent, 1, RECENT - 2);
      recent[0] = estimate;
    }
    return estimate;
  }

  /** A recent inflow that is at least, or else at most, this bound. */
  private double standIn(double bound, boolean atLeast) {
    for (int tried = 0; tried < RECENT; tried++) {
      turn = (turn + STRIDE) % RECENT;
      if (atLeast ? recent[turn] >= bound - tolerance : recent[turn] <= bound + tolerance) {
        return recent[turn];
      }
    }
    return bound;
  }

  private int nearestState(double amount) {
    int best = 0;
    for (int each = 1; each < amounts.length; each++) {
      if (Math.abs(amounts[each] - amount) < Math.abs(amounts[best] - amount)) {
        best = each;
      }
    }
    return best;
  }

  int state() {
    return state;
  }

  void save(double[] numbers, int from) {
    System.arraycopy(recent, 0, numbers, from, RECENT);
    numbers[from + RECENT] = turn;
  }

  void restore(double[] numbers, int from, int savedState) {
    System.arraycopy(numbers, from, recent, 0, RECENT);
    turn = Math.floorMod((int) numbers[from + RECENT], RECENT);
    state = savedState;
  }

  void reset() {
    Arrays.fill(recent, expectedInflow);
    turn = 0;
    state = 0;
  }
}
