package org.hushwatt.node;

import org.hushwatt.table.Decider;

/**
 * The node's two clocks. Both are read in every slot, so neither may wait or allocate.
 *
 * @apiNote Stable API.
 */
public interface NodeClock {
  /** What {@link #epochMillis} gives while the date is not known. */
  long UNSET = Decider.NO_CLOCK;

  /** The monotonic clock, which times slots, trials, telemetry and back-off. */
  long nanos();

  /** The date, or {@link #UNSET}. It may jump or race: only schedules and time stamps use it. */
  long epochMillis();

  /**
   * The system's clocks. A date before 2025 is that of a board which has not been told the time.
   */
  static NodeClock system() {
    long earliestCredibleMillis = 1_735_689_600_000L;
    return new NodeClock() {
      @Override
      public long nanos() {
        return System.nanoTime();
      }

      @Override
      public long epochMillis() {
        long millis = System.currentTimeMillis();
        return millis < earliestCredibleMillis ? UNSET : millis;
      }
    };
  }
}
