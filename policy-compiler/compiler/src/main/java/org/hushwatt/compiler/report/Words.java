package org.hushwatt.compiler.report;

import org.hushwatt.files.Decimal;

/** Numbers and labels as every page writes them. */
final class Words {
  static final String RATE = "Secrecy rate (bit/s/Hz)";

  private Words() {}

  static String number(double value) {
    return Decimal.format(value, 4);
  }

  static String percent(double share) {
    return Decimal.format(100 * share, 3) + "%";
  }
}
