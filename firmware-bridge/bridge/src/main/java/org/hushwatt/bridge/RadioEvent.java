package org.hushwatt.bridge;

/**
 * What a {@link Radio} counts.
 *
 * @apiNote Stable API.
 */
public enum RadioEvent {
  /** A well-formed estimate arrived. */
  ESTIMATE,
  /** The newest estimate was too old to use, or its age could not be told. */
  STALE_ESTIMATE,
  /** Bytes were thrown away: noise, boot text, half a frame, or values that make no sense. */
  DAMAGED_FRAME,
  /** A transmit command was sent or, by an advisory radio, noted. */
  COMMAND,
  /** The radio acknowledged that it carried out a transmit command. */
  ACCEPTED_COMMAND,
  /** The radio declined a transmit command: it had expired, or was beyond the radio's limits. */
  REFUSED_COMMAND,
  /** The radio was heard for the first time, or again after a restart or a lost link. */
  CONNECTION
}
