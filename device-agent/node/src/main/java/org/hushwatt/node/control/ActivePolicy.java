package org.hushwatt.node.control;

import java.util.Optional;
import org.hushwatt.files.Decimal;
import org.hushwatt.node.mqtt.PolicyStatus.Refusal;
import org.hushwatt.node.plan.Admission;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.plan.RadioFacts;
import org.hushwatt.node.plan.Refused;
import org.hushwatt.node.plan.Refused.Reason;
import org.jspecify.annotations.Nullable;

/** The table in force. The control thread records its faults, and the service loop acts on them. */
public final class ActivePolicy {
  final Planner planner;

  private final double capacity;

  /** A fraction of the capacity; 0 when there is none, as after the trial. */
  private volatile double floor;

  private double highestBattery;
  private boolean hasSpent;
  private volatile boolean hasDecided;
  private volatile boolean drained;
  private volatile @Nullable RuntimeException failure;

  public ActivePolicy(Planner planner, double floor, double capacity) {
    this.capacity = capacity;
    this.planner = planner;
    this.floor = floor;
  }

  /**
   * Whether the table has drained the battery past the floor. A battery that was under the floor to
   * begin with counts against it only by falling further, and only once the table has spent.
   */
  boolean drains(double battery) {
    double limit = floor * capacity;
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

  public void liftFloor() {
    floor = 0;
  }

  public boolean hasDecided() {
    return hasDecided;
  }

  /** Why the table should not be in force, if there is a cause. */
  public Optional<Refusal> fault(@Nullable RadioFacts radio) {
    long version = planner.version;
    try {
      if (radio != null) {
        Admission.checkRadio(version, planner.table, radio);
      }
    } catch (Refused e) {
      return Optional.of(e.refusal());
    }
    if (drained && floor > 0) {
      String percent = Decimal.format(100 * floor, 4);
      return Optional.of(
          Reason.BATTERY_FLOOR.of(version, "it drained the battery below " + percent + "%"));
    }
    return Optional.ofNullable(failure)
        .map(cause -> Reason.TABLE_FAILED.of(version, "it failed to decide: " + cause));
  }
}
