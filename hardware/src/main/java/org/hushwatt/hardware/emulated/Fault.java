package org.hushwatt.hardware.emulated;

/** What can be made to go wrong with an emulated chip. */
public enum Fault {
  NONE,
  /** It is not on the bus: I2C transfers are not acknowledged, and SPI reads all ones. */
  NO_ACKNOWLEDGE,
  /** It answers as usual, but its results no longer change. */
  STUCK,
  /** A conversion never ends or, on a chip with none to wait for, the transfer times out. */
  TIME_OUT
}
