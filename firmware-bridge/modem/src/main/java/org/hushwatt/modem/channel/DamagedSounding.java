package org.hushwatt.modem.channel;

/** A recording of a sounding that could make an eavesdropper seem weaker than she is. */
public final class DamagedSounding extends RuntimeException {
  DamagedSounding(String cause, String remedy) {
    super(cause + "; " + remedy + ", and record the sounding again");
  }

  static String decibels(double ratio) {
    return ratio < 1e4 ? "%.1f dB".formatted(10 * Math.log10(ratio)) : "over 40 dB";
  }
}
