package org.hushwatt.hardware;

/**
 * The power that the node surely drew throughout a conversion. Undoing the sag of a load that was
 * not there would flatter the battery, so it is the least of all the slots that it can have met.
 */
final class SteadyDraw {
  /** A conversion that spans more slots than this has met some that are forgotten. */
  private static final int REMEMBERED = 2;

  /** How things stood when a conversion began. */
  record Mark(long slots, double joules) {}

  // The control thread writes these.
  private volatile long slots;
  private volatile double thisSlot;
  private volatile double lastSlot;
  private volatile long slotNanos;
  private long begunNanos;
  private long lastLengthNanos;

  @SuppressWarnings("NonAtomicVolatileUpdate")
  void beginSlot(long nowNanos) {
    long length = slots == 0 ? 0 : nowNanos - begunNanos;
    // A late slot is followed by a short one, which draws no harder for it.
    slotNanos = Math.max(length, lastLengthNanos);
    lastLengthNanos = length;
    begunNanos = nowNanos;
    slots++;
    double ended = thisSlot;
    thisSlot = 0;
    lastSlot = ended;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate")
  void add(double joules) {
    thisSlot += joules;
  }

  Mark mark() {
    return new Mark(slots, leastJoules());
  }

  double wattsSince(Mark start) {
    double joules = Math.min(start.joules, leastJoules());
    long nanos = slotNanos;
    return nanos > 0 && slots - start.slots <= REMEMBERED ? 1e9 * joules / nanos : 0;
  }

  /** The last slot's transmission runs into this one. */
  private double leastJoules() {
    return Math.min(thisSlot, lastSlot);
  }
}
