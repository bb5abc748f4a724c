package org.hushwatt.bridge.wire;

import java.util.List;
import org.hushwatt.bridge.Emission;
import org.jspecify.annotations.Nullable;

/** What {@link EmulatedFirmware} drives in place of an antenna. */
@FunctionalInterface
public interface Transmitter {
  /**
   * Carries out a command that passed the firmware's checks. The arrays are used again.
   *
   * @param sequence of the estimate that the command answers
   * @param codeRates null for constant coding
   */
  void transmit(long sequence, double[] powers, double @Nullable [] codeRates, long durationNanos);

  /** Whether the firmware should ask the node for secret rates. */
  default boolean takesSecretRates() {
    return false;
  }

  /** Carries out a command that has secret rates. */
  default void transmit(
      long sequence,
      double[] powers,
      double[] codeRates,
      double[] secretRates,
      long durationNanos) {
    transmit(sequence, powers, codeRates, durationNanos);
  }

  /** Whether the firmware should follow each command with what {@link #describe} says of it. */
  default boolean reportsEmissions() {
    return false;
  }

  /**
   * Says what became of the command that it was just given. The emission starts with the command's
   * total power as radiated, and nothing else known.
   */
  default void describe(Emission emission) {}

  /** The only totals that it can radiate; empty for any. */
  default List<Double> levels() {
    return List.of();
  }

  /** Ends a transmission early. */
  default void silence() {}
}
