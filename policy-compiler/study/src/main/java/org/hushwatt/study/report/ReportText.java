package org.hushwatt.study.report;

import org.hushwatt.files.Decimal;

/** Numbers and labels as every page writes them. */
final class ReportText {
  static final String RATE = "Secrecy rate (bit/s/Hz)";
  static final String IDEAL = "Rates are what an ideal wiretap code would reach.";

  private ReportText() {}

  static String number(double value) {
    return Decimal.format(value, 4);
  }

  static String percent(double share) {
    return Decimal.format(100 * share, 3) + "%";
  }
}
