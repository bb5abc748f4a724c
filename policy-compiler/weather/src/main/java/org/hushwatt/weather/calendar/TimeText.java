package org.hushwatt.weather.calendar;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Locale;
import org.hushwatt.files.Decimal;

/** Times as warnings spell them. */
public final class TimeText {
  private TimeText() {}

  public static String duration(double seconds) {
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

  public static String clock(double seconds) {
    int minutes = Math.floorMod(Math.round(seconds / 60), 24 * 60);
    return String.format(Locale.ROOT, "%02d:%02d", minutes / 60, minutes % 60);
  }

  public static String month(Month month) {
    return month.getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }
}
