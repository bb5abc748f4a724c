package org.hushwatt.bridge;

/**
 * What a radio says that it put on the air, for a command or of its own accord. A radio fills the
 * same objects again and again. A figure that it does not know is NaN.
 */
public final class Emission {
  /** The sequence of a transmission that no command asked for, such as a probe. */
  public static final long UNASKED = -1;

  /** Of the estimate that the command answered. */
  public long sequence;

  /** The power that would radiate the same energy in one slot; 0 if nothing was sent. */
  public double radiated;

  /** In joules, from a radio that knows better than the node's table does. */
  public double drawn;

  public double secretBits;

  /** The secret bits in bit/s/Hz, for a table that has no bandwidth. */
  public double secrecyRate;

  /** Starts afresh, knowing only what was radiated. */
  public Emission set(long answered, double meanPower) {
    sequence = answered;
    radiated = meanPower;
    drawn = Double.NaN;
    secretBits = Double.NaN;
    secrecyRate = Double.NaN;
    return this;
  }
}
