package org.hushwatt.compiler.solar;

/** A rule for how much the radio draws, asked at each reading of the battery. */
public interface DrawController {
  /**
   * The mean draw until the next reading, which must not fall as the battery rises. Asking changes
   * nothing.
   *
   * @param step of the weather, counted from the first 1 January
   */
  double watts(int step, double batteryJoules);

  /** Tells a controller of a reading before it is asked, and what was drawn since the last. */
  default void read(int step, double batteryJoules, double drawnJoules) {}

  /** Tells a controller that forecasts what a step harvested, once it is over. */
  default void observe(int step, double harvestWatts) {}
}
