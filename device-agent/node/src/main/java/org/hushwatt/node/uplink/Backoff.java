package org.hushwatt.node.uplink;

import java.time.Duration;
import java.util.Random;

/**
 * Waits that double up to a limit, each cut by up to half so that a fleet does not reconnect all at
 * once.
 */
final class Backoff {
  private static final long FIRST_NANOS = Duration.ofMillis(500).toNanos();

  private final long longestNanos;
  private final Random random;
  private long nanos = FIRST_NANOS;

  Backoff(Duration longest, Random random) {
    this.longestNanos = longest.toNanos();
    this.random = random;
  }

  long nextNanos() {
    long full = Math.min(nanos, longestNanos);
    nanos = 2 * full;
    return cut(full);
  }

  /** A first wait, which leaves the doubling as it is. */
  long shortestNanos() {
    return cut(Math.min(FIRST_NANOS, longestNanos));
  }

  private long cut(long full) {
    return (long) (full * (1 - random.nextDouble() / 2));
  }

  void reset() {
    nanos = FIRST_NANOS;
  }
}
