package org.hushwatt.node.telemetry;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Passes tallies from the control thread to the service loop through a ring, with no lock and no
 * allocation. While the service loop is stalled, the open tally runs on past its interval. The rest
 * of the ring is for swaps: the service loop makes those, and collects between them.
 */
public final class TallyExchange {
  /** Room for the open tally, one that ended on time, and the few swaps of one update step. */
  private static final int RING = 8;

  private final Tally[] ring = new Tally[RING];
  private final long intervalNanos;
  private final Runnable wake;

  private volatile long closed;
  private volatile long collected;
  private long openedNanos;
  private long dueNanos;

  public TallyExchange(long intervalNanos, long nowNanos, Runnable wake) {
    this.intervalNanos = intervalNanos;
    this.wake = wake;
    Arrays.setAll(ring, place -> new Tally());
    openedNanos = nowNanos;
    dueNanos = nowNanos + intervalNanos;
  }

  /** The tally for a slot. A new one starts when the interval is over or the version changes. */
  public Tally tallyFor(long nowNanos, long policyVersion) {
    boolean due = nowNanos - dueNanos >= 0 && closed == collected;
    if (due || policyVersion != at(closed).policyVersion) {
      close(nowNanos);
    }
    Tally open = at(closed);
    open.policyVersion = policyVersion;
    return open;
  }

  /** Hands the open tally to the service loop. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes each count.
  public void close(long nowNanos) {
    Tally open = at(closed);
    if (open.slots == 0 || closed - collected == RING - 1) {
      return;
    }
    open.intervals = 1;
    open.nanos = nowNanos - openedNanos;
    openedNanos = nowNanos;
    if (nowNanos - dueNanos >= 0) {
      dueNanos += ((nowNanos - dueNanos) / intervalNanos + 1) * intervalNanos;
    }
    closed++;
    wake.run();
  }

  /** For the service loop: a copy of the oldest closed tally, if there is one. */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  public @Nullable Tally collect() {
    if (collected == closed) {
      return null;
    }
    Tally full = at(collected);
    Tally copy = new Tally().absorb(full);
    full.clear();
    collected++;
    return copy;
  }

  private Tally at(long count) {
    return ring[(int) (count % RING)];
  }
}
