package org.hushwatt.table;

/**
 * How a slot's energy is shared between the sub-carriers.
 *
 * @apiNote Stable API.
 */
public enum Split {
  /** The best shares of any size. */
  OPTIMAL,
  /** The best shares in whole quanta, or in whole power steps for a day-and-night table. */
  WHOLE,
  /** Equal shares. */
  UNIFORM
}
