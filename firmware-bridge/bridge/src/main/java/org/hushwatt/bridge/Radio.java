package org.hushwatt.bridge;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A radio, driven by one thread. Only {@link #close} waits, and nothing allocates once the radio
 * has introduced itself. {@link #capabilities}, {@link #count} and {@link #problem} may be called
 * from any thread.
 *
 * @apiNote Stable API.
 */
public interface Radio extends AutoCloseable {
  /**
   * Takes in what has arrived and keeps the link alive. Call it at the start of every slot, even
   * one in which the node will stay silent.
   *
   * @return the newest estimate, if it is fresh and was not returned before; it is overwritten by
   *     the next call
   */
  @Nullable Estimate poll();

  /** What the radio last said that it can do; null until it has been heard. */
  @Nullable Capabilities capabilities();

  /**
   * Rounds powers, in place, to what the radio can set. Their sum never grows.
   *
   * @return the new sum
   */
  double round(double[] powers);

  /**
   * Answers the estimate that {@link #poll} just returned, for the length of one slot.
   *
   * @param powers as {@link #round} left them
   * @param codeRates in bit/s/Hz, worked out from the rounded powers; null for constant coding
   * @return false if the command could not be sent, so that nothing will be spent
   */
  boolean transmit(Estimate estimate, double[] powers, double @Nullable [] codeRates);

  /**
   * The same, with each codeword's secret rate. A radio that does not {@linkplain #takesSecretRates
   * take those} is sent the rest.
   *
   * @param secretRates the part of each code rate that may carry secret bits; null for none
   */
  default boolean transmit(
      Estimate estimate,
      double[] powers,
      double @Nullable [] codeRates,
      double @Nullable [] secretRates) {
    return transmit(estimate, powers, codeRates);
  }

  /** Whether the radio has said that it can size a wiretap code by a secret rate. */
  default boolean takesSecretRates() {
    return false;
  }

  /**
   * Says that the caller keeps the battery's account, and what the radio may take from it unasked,
   * as for probes. From the first call on, the radio is asked for its backlog and its emissions.
   *
   * @param power radiated for one slot
   * @apiNote Internal.
   */
  default void allow(double power) {}

  /**
   * Whether an emission follows every command. If not, one follows only a command that was refused.
   *
   * @apiNote Internal.
   */
  default boolean reportsEmissions() {
    return false;
  }

  /**
   * The next of the emissions that the last {@link #poll} took in, oldest first.
   *
   * @apiNote Internal.
   */
  default @Nullable Emission nextEmission() {
    return null;
  }

  /**
   * The only totals that the radio can radiate; empty if it has named none. The same list is
   * returned until they change.
   *
   * @apiNote Internal.
   */
  default List<Double> levels() {
    return List.of();
  }

  /**
   * Makes the commands from now on last for this part of a slot.
   *
   * @apiNote Internal.
   */
  default void setAirShare(double share) {}

  /** Ends a transmission that may still be running. */
  void silence();

  /** Whether commands are only reported, because this radio cannot apply them. */
  boolean advisory();

  /** How often this has happened since the radio was opened. */
  long count(RadioEvent event);

  /** Why no estimates are coming and what to do about it, in one line; null when all is well. */
  @Nullable String problem();

  /** Silences the radio and releases the link. */
  @Override
  void close();
}
