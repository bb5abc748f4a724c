package org.hushwatt.console.bench;

import java.time.Duration;

/**
 * How fast the World's time passes.
 *
 * @param speed as a multiple of real time; infinite for flat out
 * @param stride the slots that each of the node's decisions stands for
 * @param turnNanos the real time from one decision to the next
 */
public record Tempo(double speed, long stride, double turnNanos) {
  static final Tempo FLAT_OUT = new Tempo(Double.POSITIVE_INFINITY, 1, 0);

  /** At this speed, striding where the scenario allows it to keep to so many decisions a second. */
  public static Tempo of(Terms terms, double speed, double decisionsPerSecond) {
    double wanted = Math.ceil(speed / terms.slotSeconds() / decisionsPerSecond);
    long stride = (long) Math.max(1, Math.min(wanted, (double) terms.longestStride()));
    return new Tempo(speed, stride, stride * terms.slotSeconds() * 1e9 / speed);
  }

  Duration turn() {
    return Duration.ofNanos((long) turnNanos);
  }
}
