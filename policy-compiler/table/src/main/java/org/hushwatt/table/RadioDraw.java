package org.hushwatt.table;

/**
 * What a radio draws from the battery for the power that it radiates, and the reverse. The solver,
 * the decider, the node and the bench all ask this. No method allocates.
 *
 * @param efficiency radiated power over drawn power
 * @param seconds for how long it radiates in a slot
 */
public record RadioDraw(double efficiency, double seconds) {
  /** Without units, one quantum buys a power of 1 for a slot. */
  public static final RadioDraw QUANTA = new RadioDraw(1, 1);

  /** The energy drawn in a slot that radiates this total. */
  public double energy(double radiated) {
    return drawnPower(radiated) * seconds;
  }

  /** The total that a slot radiates by drawing this energy. */
  public double radiated(double energy) {
    return energy * efficiency / seconds;
  }

  /** The mean power drawn over a slot that radiates this total. */
  public double drawnPower(double radiated) {
    return radiated / efficiency;
  }
}
