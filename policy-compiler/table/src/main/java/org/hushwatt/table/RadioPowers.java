package org.hushwatt.table;

/** The arithmetic that every rule with real units shares. */
record RadioPowers(Units units, RadioDraw draw) {
  /** Allows for the rounding in a whole number of quanta or steps that was written in decimals. */
  static final double ROUNDING = 1e-9;

  RadioPowers(Units units, Hardware hardware) {
    this(units, RadioDraw.of(units, hardware));
  }

  /** The joules that are left for the radio once this slot's idle draw is served. */
  double spare(double battery) {
    return Math.max(0, battery - units.idleJoules());
  }

  /**
   * Turns multiples of the reference power into watts that the radio can set, and returns the
   * joules that they draw.
   */
  double toWatts(double[] powers, int subcarriers, double spare) {
    double step = units.stepWatts();
    double total = 0;
    for (int i = 0; i < subcarriers; i++) {
      double watts = powers[i] * units.referenceWatts();
      powers[i] = step > 0 ? step * Math.floor(watts / step + ROUNDING) : watts;
      total += powers[i];
    }
    return Math.min(spare, draw.energy(total));
  }
}
