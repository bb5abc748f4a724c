package org.hushwatt.fleet;

import java.util.Locale;

/** A node's state in one word, the worst first. */
public enum Health {
  /** Heard from, with a lasting fault. */
  FAULT,
  /** Said to be online, or due back, but not heard from. */
  STALE,
  OFFLINE,
  /** The broker cannot be heard, or is only just back, so nothing can be said of the node. */
  UNKNOWN,
  /** Away by its own schedule, and not overdue. */
  ASLEEP,
  OK;

  public boolean isWell() {
    return this == OK || this == ASLEEP;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
