package org.hushwatt.emulator;

import java.time.Duration;

/**
 * How fast the World's time passes.
 *
 * @param speed as a multiple of real time; infinite for flat out
 * @param stride the slots that each of the node's decisions stands for
 * @param turnNanos the real time from one decision to the next
 */
public record TimeScale(double speed, long stride, double turnNanos) {
  public static final TimeScale FLAT_OUT = new TimeScale(Double.POSITIVE_INFINITY, 1, 0);

  /** At this speed, striding where the scenario allows it to keep to so many decisions a second. */
  public static TimeScale of(WorldUnits terms, double speed, double decisionsPerSecond) {
    double wanted = Math.ceil(speed / terms.slotSeconds() / decisionsPerSecond);
    long stride = (long) Math.max(1, Math.min(wanted, (double) terms.longestStride()));
    return new TimeScale(speed, stride, stride * terms.slotSeconds() * 1e9 / speed);
  }

  Duration turn() {
    return Duration.ofNanos((long) turnNanos);
  }
}
