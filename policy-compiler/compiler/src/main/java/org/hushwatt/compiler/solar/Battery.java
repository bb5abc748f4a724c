package org.hushwatt.compiler.solar;

import org.hushwatt.table.Units;

/** Lossless storage, and the draw that it must serve before the radio's. */
record Battery(double capacityJoules, double idleWatts) {
  static Battery of(Units units) {
    return new Battery(units.capacityJoules(), units.idleWatts());
  }

  /** Every run starts half full. */
  double startJoules() {
    return capacityJoules / 2;
  }

  /** What is left of a balance once a full battery has spilled and an empty one has gone short. */
  double clamp(double joules) {
    return joules < 0 ? 0 : joules > capacityJoules ? capacityJoules : joules;
  }
}
