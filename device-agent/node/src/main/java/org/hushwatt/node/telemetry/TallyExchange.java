package org.hushwatt.node.telemetry;

import org.jspecify.annotations.Nullable;

/**
 * Passes tallies from the control thread to the service loop, with no lock and no allocation. There
 * are two: while the service loop holds one, the other runs on, so a stalled service loses no
 * slot's count.
 */
public final class TallyExchange {
  private final long intervalNanos;
  private final Runnable wake;
  private Tally open = new Tally();
  private volatile @Nullable Tally spare = new Tally();
  private volatile @Nullable Tally closed;
  private long openedNanos;
  private long dueNanos;

  public TallyExchange(long intervalNanos, long nowNanos, Runnable wake) {
    this.intervalNanos = intervalNanos;
    this.wake = wake;
    openedNanos = nowNanos;
    dueNanos = nowNanos + intervalNanos;
  }

  /** The tally for a slot. A new one starts when the interval is over or the version changes. */
  public Tally tallyFor(long nowNanos, long policyVersion) {
    if (nowNanos - dueNanos >= 0 || policyVersion != open.policyVersion) {
      close(nowNanos);
    }
    open.policyVersion = policyVersion;
    return open;
  }

  /** Hands the open tally to the service loop, unless that still holds the last. */
  public void close(long nowNanos) {
    Tally next = spare;
    if (next == null || open.slots == 0) {
      return;
    }
    spare = null;
    open.intervals = 1;
    open.nanos = nowNanos - openedNanos;
    openedNanos = nowNanos;
    if (nowNanos - dueNanos >= 0) {
      dueNanos += ((nowNanos - dueNanos) / intervalNanos + 1) * intervalNanos;
    }
    closed = open;
    open = next;
    wake.run();
  }

  /** For the service loop: a copy of the closed tally, if there is one. */
  public @Nullable Tally collect() {
    Tally full = closed;
    if (full == null) {
      return null;
    }
    Tally copy = new Tally().absorb(full);
    full.clear();
    closed = null;
    spare = full;
    return copy;
  }
}
