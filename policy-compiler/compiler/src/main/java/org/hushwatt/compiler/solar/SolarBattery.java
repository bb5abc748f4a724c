package org.hushwatt.compiler.solar;

import org.hushwatt.table.Hardware;
import org.hushwatt.table.Units;

/**
 * A store, and the draw that it must serve before the radio's.
 *
 * @param leakRate the share of its charge that it loses each second
 */
public record SolarBattery(double capacityJoules, double idleWatts, double leakRate) {
  public static SolarBattery of(Units units, Hardware store) {
    return new SolarBattery(
        units.capacityJoules(), units.idleWatts(), -Math.log(store.keep()) / units.slotSeconds());
  }

  /** Every run starts half full. */
  public double startJoules() {
    return capacityJoules / 2;
  }

  /** The share of a charge that is left after a time. */
  double kept(double seconds) {
    return Math.exp(-leakRate * seconds);
  }

  /** The joules that are left of a steady watt after a time; that time, if nothing leaks. */
  double span(double seconds) {
    return leakRate == 0 ? seconds : -Math.expm1(-leakRate * seconds) / leakRate;
  }

  /** What is left of a balance once a full battery has spilled and an empty one has gone short. */
  public double clamp(double joules) {
    return joules < 0 ? 0 : joules > capacityJoules ? capacityJoules : joules;
  }
}
