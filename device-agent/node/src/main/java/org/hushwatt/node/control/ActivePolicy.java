package org.hushwatt.node.control;

import java.util.Optional;
import org.hushwatt.files.Decimal;
import org.hushwatt.hardware.battery.Lasting;
import org.hushwatt.node.mqtt.PolicyStatus.Refusal;
import org.hushwatt.node.plan.Admission;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.plan.RadioFacts;
import org.hushwatt.node.plan.Refused;
import org.hushwatt.node.plan.Refused.Reason;
import org.jspecify.annotations.Nullable;

/** The table in force. The control thread records its faults, and the service loop acts on them. */
public final class ActivePolicy {
  /** A reading within this share of the capacity bears out the node's own account. */
  private static final double AGREEMENT = 1e-3;

  final Planner planner;

  private final double capacity;

  /** A fraction of the capacity; 0 when there is none, as after the trial. */
  private volatile double floor;

  private final Lasting rises = new Lasting();
  private final Lasting falls = new Lasting();
  private double highestBattery = Double.NaN;
  private boolean wasAboveFloor;
  private boolean hasSpent;
  private volatile boolean underFloor;
  private volatile boolean hasIdled;
  private volatile boolean hasSaved;
  private volatile boolean hasSent;
  private volatile boolean hasUnsent;
  private volatile boolean drained;
  private volatile @Nullable RuntimeException failure;

  public ActivePolicy(Planner planner, double floor, double capacity) {
    this.capacity = capacity;
    this.planner = planner;
    this.floor = floor;
  }

  /**
   * Whether the battery is under the floor, so that the slot is silent. That counts against the
   * table if its own spending took the battery there, or if the readings last. A battery that was
   * under the floor to begin with counts only by falling further, once the table has spent.
   *
   * @param expected what the last slot left, by the node's own account
   */
  boolean isUnderFloor(double battery, double expected, long readingNanos) {
    double limit = floor * capacity;
    if (limit == 0) {
      return false;
    }
    highestBattery =
        Double.isNaN(highestBattery)
            ? battery
            : highestBattery + rises.confirm(battery - highestBattery, readingNanos);
    double shortfall = hasSpent ? Math.min(limit, highestBattery) - battery : 0;
    boolean crossed = hasSpent && wasAboveFloor && battery < limit;
    wasAboveFloor = battery >= limit;
    if (falls.confirm(shortfall, readingNanos) > 0
        || (crossed && battery >= expected - AGREEMENT * capacity)) {
      drained = true;
    }
    underFloor = drained || shortfall > 0;
    return underFloor;
  }

  void idled() {
    hasIdled = true;
  }

  void decided(boolean toTransmit, boolean spent) {
    hasSpent |= spent;
    if (!toTransmit && !hasSaved) {
      hasSaved = true;
    }
  }

  /** Notes what became of one of the table's commands. */
  void commanded(boolean sent) {
    if (!sent) {
      hasUnsent = true;
    } else if (!hasSent) {
      hasSent = true;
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

  /** What a trial still needs to see; empty once the table has been shown to work. */
  public Optional<String> awaited() {
    if (underFloor) {
      return Optional.of("a battery reading above the floor");
    }
    if (hasSent || (hasSaved && !hasUnsent)) {
      return Optional.empty();
    }
    if (hasUnsent) {
      return Optional.of("a command that the radio carries out");
    }
    return Optional.of(
        hasIdled ? "a decision, as there has been nothing to send" : "a slot that it can decide");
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
