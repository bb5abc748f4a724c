package org.hushwatt.node;

import org.jspecify.annotations.Nullable;

/** A table's time in force: the control thread notes how it fares, and the service judges. */
final class Tenure {
  final Planner planner;

  /** In the gauge's units; 0 when there is none, as after the trial. */
  private volatile double floor;

  private double highestBattery;
  private boolean hasSpent;
  private volatile boolean hasDecided;
  private volatile boolean drained;
  private volatile @Nullable RuntimeException failure;

  Tenure(Planner planner, double floor) {
    this.planner = planner;
    this.floor = floor;
  }

  /**
   * Whether the table has drained the battery past the floor. A battery that was under the floor to
   * begin with counts against it only by falling further, and only once the table has spent.
   */
  boolean drains(double battery) {
    double limit = floor;
    highestBattery = Math.max(highestBattery, battery);
    if (hasSpent && battery < Math.min(limit, highestBattery)) {
      drained = true;
    }
    return limit > 0 && drained;
  }

  void decided(boolean spent) {
    hasSpent |= spent;
    if (!hasDecided) {
      hasDecided = true;
    }
  }

  /** Notes a failure, and says whether it is the first. */
  boolean failed(RuntimeException cause) {
    boolean first = failure == null;
    if (first) {
      failure = cause;
    }
    return first;
  }

  void liftFloor() {
    floor = 0;
  }

  boolean hasDecided() {
    return hasDecided;
  }

  boolean hasDrained() {
    return drained;
  }

  @Nullable RuntimeException failure() {
    return failure;
  }
}
