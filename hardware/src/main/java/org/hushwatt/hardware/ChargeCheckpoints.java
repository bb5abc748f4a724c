package org.hushwatt.hardware;

import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Decides when a charge count is worth a write to the card. */
final class ChargeCheckpoints {
  /** The change of the count, as a share of the capacity, that is worth a write. */
  static final double STEP = 0.005;

  /** A count that has not changed is written this often, to show that it still holds. */
  static final Duration LONGEST_GAP = Duration.ofMinutes(10);

  /** Over time there is at most one write a minute, though a few may come together. */
  private static final long SHORTEST_MEAN_GAP_NANOS = Duration.ofMinutes(1).toNanos();

  private static final int BURST = 5;

  private final Consumer<OptionalDouble> write;
  private double saved = Double.NaN;
  private long savedNanos;
  private boolean removed;

  /** The time by which the writes so far would have been made at the highest steady rate. */
  private long spentUntilNanos;

  ChargeCheckpoints(Consumer<OptionalDouble> write, long nowNanos) {
    this.write = write;
    savedNanos = nowNanos;
    spentUntilNanos = nowNanos;
  }

  /**
   * After each reading, with the count; empty if the reading failed or the model does not count.
   */
  void note(OptionalDouble count, long nowNanos) {
    boolean old = nowNanos - savedNanos >= LONGEST_GAP.toNanos();
    if (count.isEmpty()) {
      if (old && !removed) {
        removed = true;
        write.accept(count);
      }
      return;
    }
    double share = count.getAsDouble();
    boolean moved = !(Math.abs(share - saved) < STEP);
    if ((old || moved) && spentUntilNanos - nowNanos < BURST * SHORTEST_MEAN_GAP_NANOS) {
      // A count that falls faster than it can be written will be lower again by the next write.
      double ahead = saved - share > STEP ? saved - share - STEP : 0;
      write.accept(OptionalDouble.of(Math.max(0, share - ahead)));
      saved = share;
      savedNanos = nowNanos;
      removed = false;
      spentUntilNanos =
          nowNanos + Math.max(0, spentUntilNanos - nowNanos) + SHORTEST_MEAN_GAP_NANOS;
    }
  }
}
