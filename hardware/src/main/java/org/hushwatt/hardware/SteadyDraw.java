package org.hushwatt.hardware;

/**
 * The power that the node surely drew throughout a conversion. Correcting for a load that was not
 * there would overstate the charge, so this is the least draw of the slots that the conversion can
 * overlap.
 */
final class SteadyDraw {
  /** The draw is known for this many slots. A longer conversion counts as unloaded. */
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
