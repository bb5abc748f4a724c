package org.hushwatt.benchmarks.measure;

import org.hushwatt.files.Decimal;

/** A measured amount, shown to three digits in a unit that suits it. */
public record MeasuredAmount(double value, String text) {
  public static MeasuredAmount seconds(double seconds) {
    if (seconds < 1e-3) {
      return new MeasuredAmount(seconds, digits(seconds * 1e6) + " µs");
    }
    return new MeasuredAmount(
        seconds, seconds < 1 ? digits(seconds * 1e3) + " ms" : digits(seconds) + " s");
  }

  public static MeasuredAmount bytes(double bytes) {
    return new MeasuredAmount(bytes, digits(bytes / (1 << 20)) + " MiB");
  }

  public static MeasuredAmount perSecond(double rate, String what) {
    return new MeasuredAmount(rate, digits(rate) + " " + what + "/s");
  }

  /** The same amount, with words after it that say whose it is. */
  public MeasuredAmount of(String whose) {
    return new MeasuredAmount(value, text + ", " + whose);
  }

  static String digits(double value) {
    double rounded = Double.parseDouble(Decimal.format(value, 3));
    return Math.abs(rounded) >= 100 ? String.format("%,.0f", rounded) : Decimal.format(rounded, 3);
  }
}
