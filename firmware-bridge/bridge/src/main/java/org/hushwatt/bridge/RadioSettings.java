package org.hushwatt.bridge;

import java.time.Duration;

/**
 * How the node uses its radio.
 *
 * @param slot how often an estimate is wanted, and how long a transmission lasts
 * @param maxAge how long after its measurement an estimate may still start a transmission
 * @param marginDb lowers the receiver's gains and raises the eavesdropper's by this much
 * @apiNote Stable API.
 */
public record RadioSettings(Duration slot, Duration maxAge, double marginDb) {
  public static final double MAX_MARGIN_DB = 60;

  public RadioSettings {
    if (slot.toNanos() < 1000 || maxAge.toNanos() < 1000) {
      throw new IllegalArgumentException("the slot and the greatest age must be at least 1 µs");
    }
    if (!(marginDb >= 0 && marginDb <= MAX_MARGIN_DB)) {
      throw new IllegalArgumentException("the margin must be from 0 to " + MAX_MARGIN_DB + " dB");
    }
  }

  /** No margin, and estimates that are good for two slots. */
  public static RadioSettings forSlot(Duration slot) {
    return new RadioSettings(slot, slot.multipliedBy(2), 0);
  }
}
