package org.hushwatt.compiler.weather;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Locale;
import org.hushwatt.files.Decimal;

/** Times as warnings spell them. */
final class Words {
  private Words() {}

  static String duration(double seconds) {
    if (seconds >= 2 * Year.DAY_SECONDS) {
      return Decimal.format(seconds / Year.DAY_SECONDS, 3) + " days";
    }
    if (seconds >= 3600) {
      return Decimal.format(seconds / 3600, 2) + " h";
    }
    return seconds >= 60
        ? Decimal.format(seconds / 60, 2) + " min"
        : Decimal.format(seconds, 2) + " s";
  }

  static String clock(double seconds) {
    int minutes = Math.floorMod(Math.round(seconds / 60), 24 * 60);
    return String.format(Locale.ROOT, "%02d:%02d", minutes / 60, minutes % 60);
  }

  static String month(Month month) {
    return month.getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }
}
