package org.hushwatt.compiler.solar;

import org.hushwatt.table.Units;

/** Lossless storage, and the draw that it must serve before the radio's. */
public record SolarBattery(double capacityJoules, double idleWatts) {
  public static SolarBattery of(Units units) {
    return new SolarBattery(units.capacityJoules(), units.idleWatts());
  }

  /** Every run starts half full. */
  public double startJoules() {
    return capacityJoules / 2;
  }

  /** What is left of a balance once a full battery has spilled and an empty one has gone short. */
  public double clamp(double joules) {
    return joules < 0 ? 0 : joules > capacityJoules ? capacityJoules : joules;
  }
}
