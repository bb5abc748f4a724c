package org.hushwatt.table;

/**
 * What the node knows of the channel when it decides.
 *
 * @apiNote Stable API.
 */
public enum Csi {
  /** The gains of the receiver and of the eavesdropper. */
  FULL,
  /** The receiver's gains, and only the law of the eavesdropper's. */
  PARTIAL,
  /** Only the laws of both. */
  STATISTICAL
}
