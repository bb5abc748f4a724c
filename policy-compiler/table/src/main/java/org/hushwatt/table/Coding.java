package org.hushwatt.table;

/**
 * How the code rate is chosen.
 *
 * @apiNote Stable API.
 */
public enum Coding {
  /** It follows the receiver's gain, so a slot that the eavesdropper hears better loses nothing. */
  VARIABLE,
  /**
   * One rate for all slots, so a slot that the eavesdropper hears better counts against the rest.
   */
  CONSTANT
}
