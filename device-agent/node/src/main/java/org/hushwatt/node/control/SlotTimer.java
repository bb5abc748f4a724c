package org.hushwatt.node.control;

/** The grid of slot starts. A late loop skips the slots that it missed, and keeps its phase. */
public final class SlotTimer {
  private final long periodNanos;
  private long dueNanos;
  private long missed;
  private boolean running;

  public SlotTimer(long periodNanos) {
    this.periodNanos = periodNanos;
  }

  /** The time left before the next slot; zero or less when it is due. */
  public long nanosUntilDue(long nowNanos) {
    return running ? dueNanos - nowNanos : 0;
  }

  /** Begins the slot that {@code nowNanos} falls in, and gives how far into it that is. */
  public long begin(long nowNanos) {
    if (!running) {
      running = true;
      dueNanos = nowNanos;
    }
    long late = nowNanos - dueNanos;
    missed = late / periodNanos;
    dueNanos += (missed + 1) * periodNanos;
    return late % periodNanos;
  }

  /** How many slots were skipped to reach the one last begun. */
  public long missed() {
    return missed;
  }
}
