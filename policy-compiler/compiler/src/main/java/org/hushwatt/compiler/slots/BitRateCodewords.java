package org.hushwatt.compiler.slots;

import org.hushwatt.table.Hardware;

/** A radio with a few bit rates, each of which the receiver decodes from a threshold up. */
final class BitRateCodewords extends Codewords {
  /** A node that was just on a threshold is further from it once its numbers have been rounded. */
  private static final double SLACK = 1 + Hardware.WIRE_ROUNDING;

  private final Hardware radio;

  BitRateCodewords(Hardware radio) {
    this.radio = radio;
  }

  @Override
  double rateSent(double asked, double estimate, double power) {
    return radio.fastest(SLACK * estimate * power, asked);
  }

  @Override
  boolean decodes(double rate, double gain, double power) {
    return radio.fastest(SLACK * gain * power, rate) == rate;
  }
}
