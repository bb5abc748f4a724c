package org.hushwatt.benchmarks;

import org.hushwatt.files.Decimal;

/** A measured amount, shown to three digits in a unit that suits it. */
record Figure(double value, String text) {
  static Figure seconds(double seconds) {
    if (seconds < 1e-3) {
      return new Figure(seconds, digits(seconds * 1e6) + " µs");
    }
    return new Figure(
        seconds, seconds < 1 ? digits(seconds * 1e3) + " ms" : digits(seconds) + " s");
  }

  static Figure bytes(double bytes) {
    return new Figure(bytes, digits(bytes / (1 << 20)) + " MiB");
  }

  static Figure perSecond(double rate, String what) {
    return new Figure(rate, digits(rate) + " " + what + "/s");
  }

  /** The same amount, with words after it that say whose it is. */
  Figure of(String whose) {
    return new Figure(value, text + ", " + whose);
  }

  static String digits(double value) {
    double rounded = Double.parseDouble(Decimal.format(value, 3));
    return Math.abs(rounded) >= 100 ? String.format("%,.0f", rounded) : Decimal.format(rounded, 3);
  }
}
