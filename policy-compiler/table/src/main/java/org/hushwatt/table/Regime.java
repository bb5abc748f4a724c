package org.hushwatt.table;

/**
 * The radio that a table is for, and what it knows and may do.
 *
 * @apiNote Stable API.
 */
public record Regime(int subcarriers, Csi csi, Coding coding, Split split) {
  /** The most sub-carriers that a table can have. */
  public static final int MAX_SUBCARRIERS = 4096;

  public Regime {
    if (subcarriers < 1 || subcarriers > MAX_SUBCARRIERS) {
      throw new IllegalArgumentException("sub-carriers must be from 1 to " + MAX_SUBCARRIERS);
    }
    if (csi == Csi.STATISTICAL && coding == Coding.VARIABLE) {
      throw new IllegalArgumentException("variable coding needs the receiver's gains");
    }
  }

  /** Whether decisions need the receiver's gains. */
  public boolean seesReceiver() {
    return csi != Csi.STATISTICAL;
  }

  /** Whether decisions need the eavesdropper's gains. */
  public boolean seesEavesdropper() {
    return csi == Csi.FULL;
  }
}
