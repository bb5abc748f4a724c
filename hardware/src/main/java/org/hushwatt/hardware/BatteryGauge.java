package org.hushwatt.hardware;

import java.util.Optional;

/**
 * How much energy the node may spend. Energies are in joules, except on a bench that counts in
 * quanta.
 *
 * <p>The control thread calls {@link #available} once at the start of each slot, then {@link
 * #debit} if it transmits. Neither waits or allocates. A conversion is slower than a decision, so
 * the gauge itself takes off its latest reading every debit that this reading cannot have seen.
 *
 * @apiNote Stable API.
 */
public interface BatteryGauge extends AutoCloseable {
  /**
   * Starts a slot, and gives the energy that the battery holds at least: from 0 to {@link
   * #capacity}, or NaN while the latest reading is missing, failed, implausible or too old.
   *
   * @param nowNanos the monotonic clock
   */
  double available(long nowNanos);

  /** Records energy that the node draws before the next slot starts. */
  void debit(double energy);

  /**
   * Before {@link #available}: so much of what was debited in the last slot was not drawn.
   *
   * @apiNote Internal.
   */
  default void refund(double energy) {}

  /**
   * When the reading that {@link #available} has just used was taken. One may serve many slots.
   *
   * @apiNote Internal.
   */
  default long readingNanos(long nowNanos) {
    return nowNanos;
  }

  /** The energy in a full battery. */
  double capacity();

  /** How many readings have failed or been implausible so far. Any thread may ask. */
  default long faults() {
    return 0;
  }

  /** Why there is no reading at present, in words for a log. Not for the control thread. */
  default Optional<String> fault() {
    return Optional.empty();
  }

  @Override
  default void close() {}
}
