package org.hushwatt.table;

/**
 * The real units of a table.
 *
 * @param slotSeconds the length of a slot
 * @param capacityJoules what the battery holds when full
 * @param idleWatts what the node draws whether or not it transmits
 * @param maxWatts the most that is radiated, all sub-carriers together
 * @param efficiency radiated power over drawn power
 * @param referenceWatts gains are signal-to-noise ratios at this power on one sub-carrier
 * @param stepWatts a sub-carrier's power is a multiple of this; 0 for any power
 * @param quantumJoules the drawn energy of one quantum; 0 for a day-and-night table
 * @param bandwidthHertz of one sub-carrier; 0 if it was not given
 * @apiNote Stable API.
 */
public record Units(
    double slotSeconds,
    double capacityJoules,
    double idleWatts,
    double maxWatts,
    double efficiency,
    double referenceWatts,
    double stepWatts,
    double quantumJoules,
    double bandwidthHertz) {

  public Units {
    for (double value :
        new double[] {slotSeconds, capacityJoules, maxWatts, efficiency, referenceWatts}) {
      NumberLimits.require(
          value > 0 && value < NumberLimits.HUGE, "a unit is not a positive number");
    }
    for (double value : new double[] {idleWatts, stepWatts, quantumJoules, bandwidthHertz}) {
      NumberLimits.require(
          value >= 0 && value < NumberLimits.HUGE, "a unit is negative or not a number");
    }
    NumberLimits.require(efficiency <= 1, "the efficiency is above 1");
  }

  /** The energy drawn to radiate this power for a whole slot, apart from any fixed cost. */
  public double joulesFor(double radiatedWatts) {
    return RadioDraw.of(this, Hardware.IDEAL).energy(radiatedWatts);
  }

  /** The reverse: the power radiated by drawing this energy in one slot. */
  public double wattsFor(double drawnJoules) {
    return RadioDraw.of(this, Hardware.IDEAL).bought(drawnJoules);
  }

  /**
   * What a slot draws apart from the radio.
   *
   * @apiNote Internal.
   */
  public double idleJoules() {
    return idleWatts * slotSeconds;
  }
}
