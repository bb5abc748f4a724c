package org.hushwatt.bridge.wire;

/**
 * Turns the radio's time stamps into the node's time, erring only toward the past.
 *
 * <p>A WELCOME is stamped after its HELLO was sent. So the radio's stamp stands for that moment of
 * sending or a later one, however long either message waited in a buffer.
 */
final class RadioClock {
  /** The two clocks may differ in rate by one part in this many. */
  private static final long DRIFT = 500;

  private static final long KEEP_NANOS = 1_000_000_000;
  private static final long FARTHEST_MICROS = 1L << 50;
  private static final int REMEMBERED = 8;

  private final long[] sentNanos = new long[REMEMBERED];
  private int lastToken;
  private int outstanding;
  private long anchorNanos;
  private long anchorMicros;

  RadioClock(int firstToken) {
    lastToken = firstToken - 1;
  }

  /** The token for a HELLO that is sent now. */
  int nextToken(long now) {
    lastToken++;
    sentNanos[lastToken & (REMEMBERED - 1)] = now;
    outstanding = Math.min(outstanding + 1, REMEMBERED);
    return lastToken;
  }

  /** Whether this is the token of a recent HELLO that is newer than any answered so far. */
  boolean awaits(int token) {
    return Integer.compareUnsigned(lastToken - token, outstanding) < 0;
  }

  /** Learns from an awaited WELCOME. A tighter bound from just before is kept, unless afresh. */
  void answered(int token, long radioMicros, long now, boolean afresh) {
    outstanding = lastToken - token;
    long sent = sentNanos[token & (REMEMBERED - 1)];
    long age = ageAtMost(radioMicros, now);
    if (afresh || age < 0 || age >= now - sent || sent - anchorNanos > KEEP_NANOS) {
      anchorNanos = sent;
      anchorMicros = radioMicros;
    }
  }

  /** The most nanoseconds since this stamp; negative if the stamp cannot be right. */
  long ageAtMost(long radioMicros, long now) {
    long micros = radioMicros - anchorMicros;
    if (micros > FARTHEST_MICROS || micros < -FARTHEST_MICROS) {
      return -1;
    }
    // Stamps are whole microseconds, so their difference may be one too large.
    long nanos = (micros - 1) * 1000;
    return now - anchorNanos - nanos + Math.abs(nanos) / DRIFT;
  }
}
