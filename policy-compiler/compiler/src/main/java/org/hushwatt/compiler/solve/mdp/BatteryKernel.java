package org.hushwatt.compiler.solve.mdp;

import java.util.Arrays;
import org.hushwatt.compiler.harvest.Arrivals;

/**
 * How the battery moves between one decision and the next: the harvest arrives, what passes the
 * capacity is lost, and the idle draw is taken. An idle draw that is no whole number of quanta is
 * the whole number below or above it, with the right mean.
 */
public final class BatteryKernel {
  /** Receives one way in which a slot can follow another. */
  interface Move {
    /**
     * {@code stored} is what the radio may spend; {@code unserved} is idle energy that was lacking.
     */
    void accept(double probability, int charged, int stored, int unserved);
  }

  private final int capacity;
  private final Arrivals arrivals;
  private final double idleQuanta;

  /**
   * The harvests that can occur, with all that fill the battery as one, and their probabilities.
   */
  private final int[] harvests;

  private final double[] probabilities;

  public BatteryKernel(int capacity, Arrivals arrivals, double idleQuanta) {
    this.capacity = capacity;
    this.arrivals = arrivals;
    this.idleQuanta = idleQuanta;
    double[] law = new double[Math.min(arrivals.max(), capacity) + 1];
    for (int quanta = 0; quanta <= arrivals.max(); quanta++) {
      law[Math.min(quanta, capacity)] += arrivals.probability(quanta);
    }
    int[] possible = new int[law.length];
    int count = 0;
    for (int quanta = 0; quanta < law.length; quanta++) {
      if (law[quanta] > 0) {
        law[count] = law[quanta];
        possible[count++] = quanta;
      }
    }
    harvests = Arrays.copyOf(possible, count);
    probabilities = Arrays.copyOf(law, count);
  }

  public int capacity() {
    return capacity;
  }

  int largestHarvest() {
    return harvests[harvests.length - 1];
  }

  public boolean idles() {
    return idleQuanta > 0;
  }

  public BatteryKernel withCapacity(int other) {
    return new BatteryKernel(other, arrivals, idleQuanta);
  }

  /** Every move from a slot that left so many quanta. */
  void movesFrom(int left, Move move) {
    int idle = (int) idleQuanta;
    double extra = idleQuanta - idle;
    for (int i = 0; i < harvests.length; i++) {
      int charged = Math.min(left + harvests[i], capacity);
      move.accept(
          probabilities[i] * (1 - extra),
          charged,
          Math.max(0, charged - idle),
          Math.max(0, idle - charged));
      if (extra > 0) {
        move.accept(
            probabilities[i] * extra,
            charged,
            Math.max(0, charged - idle - 1),
            Math.max(0, idle + 1 - charged));
      }
    }
  }
}
