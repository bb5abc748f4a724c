package org.hushwatt.hardware.battery;

import static java.util.concurrent.TimeUnit.SECONDS;

/**
 * Lets through only what readings say for 5 s on end, and at least three times. Whatever a reading
 * would change for good, such as a charge count or a trial, passes through this first. It allocates
 * nothing.
 */
public final class Lasting {
  private static final long NANOS = SECONDS.toNanos(5);
  private static final int READINGS = 3;

  private long readings;
  private long firstNanos;
  private long lastNanos;
  private double least;

  /**
   * Takes the change that a reading asks for, which is none unless it is above 0. A reading that is
   * given again, with the same time, counts once.
   *
   * @return 0, or the least that a run of readings asked for once it has lasted. A new run then
   *     starts.
   */
  public double confirm(double change, long takenNanos) {
    if (!(change > 0)) {
      readings = 0;
      return 0;
    }
    if (readings == 0) {
      firstNanos = takenNanos;
      least = change;
    }
    readings += readings == 0 || takenNanos != lastNanos ? 1 : 0;
    lastNanos = takenNanos;
    least = Math.min(least, change);
    if (readings < READINGS || takenNanos - firstNanos < NANOS) {
      return 0;
    }
    readings = 0;
    return least;
  }
}
