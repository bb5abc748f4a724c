package org.hushwatt.bridge.esp32;

import org.hushwatt.captures.Esp32Fields;

/**
 * Tells from an ESP32's time stamps how much later a record is than the promptest before it. Stock
 * firmware answers nothing, so a delay that never changes cannot be seen.
 */
final class Esp32Lag {
  /** The two clocks may differ in rate by one part in this many. */
  private static final long DRIFT = 500;

  /** After so long with records flowing, a delay is the link's own and no backlog. */
  private static final long SETTLE_NANOS = 5_000_000_000L;

  private boolean started;
  private long lastStamp;
  private long lastNanos;
  private long lag;
  private long lateFor;

  /** Judges the newest record, which came in during the last {@code waited} nanoseconds. */
  boolean isStale(long stampMicros, long now, long waited, long maxAgeNanos) {
    long elapsed = now - lastNanos;
    long advanced = (int) (stampMicros - lastStamp) * 1000L;
    boolean comparable = started && advanced >= 0 && lateFor < SETTLE_NANOS;
    started = stampMicros != Esp32Fields.NO_NUMBER;
    lastStamp = stampMicros;
    lastNanos = now;
    lag = comparable ? Math.max(0, lag + elapsed - elapsed / DRIFT - advanced) : 0;
    lateFor = lag > maxAgeNanos ? lateFor + Math.min(elapsed, waited) : 0;
    return (comparable ? lag : waited) > maxAgeNanos;
  }
}
