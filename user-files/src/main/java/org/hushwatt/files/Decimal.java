package org.hushwatt.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Decimal numbers as people write and read them. */
public final class Decimal {
  private static final int MAX_LENGTH = 400;

  private Decimal() {}

  /** The finite number in the text, or NaN. Java's own forms (1d, 0x1p3, NaN) are no numbers. */
  public static double parse(String text) {
    String plain = text.replace('\u2212', '-');
    boolean digit = false;
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c >= '0' && c <= '9') {
        digit = true;
      } else if ("+-.eE".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    if (!digit || plain.length() > MAX_LENGTH) {
      return Double.NaN;
    }
    try {
      double value = Double.parseDouble(plain);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  /** The value with so many decimals, in any locale, and with no minus sign before a zero. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : Double.toString(value);
  }

  /** The value to so many significant digits, without trailing zeros, in any locale. */
  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-6 && size < 1e15)
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }
}
