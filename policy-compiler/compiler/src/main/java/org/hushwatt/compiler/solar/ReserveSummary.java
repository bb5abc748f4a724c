package org.hushwatt.compiler.solar;

import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.Locale;
import org.hushwatt.table.Schedule;

/** Puts into words how much of the battery a schedule keeps back. */
final class ReserveSummary {
  /** A draw under this share of the most that a row allows is as good as silence. */
  private static final double QUIET = 0.01;

  private ReserveSummary() {}

  static String describe(Schedule schedule) {
    Month most = Month.JANUARY;
    for (Month month : Month.values()) {
      most = percentKept(schedule, month) > percentKept(schedule, most) ? month : most;
    }
    int kept = percentKept(schedule, most);
    String floor =
        "It is always silent below " + ScheduleCompiler.percent(schedule.reserve()) + " charge";
    return kept <= 100 * schedule.reserve() + 2
        ? floor + "."
        : floor
            + ", and keeps back up to "
            + kept
            + "% in "
            + most.getDisplayName(TextStyle.FULL, Locale.ENGLISH)
            + ".";
  }

  /** At the month's most cautious hour. */
  private static int percentKept(Schedule schedule, Month month) {
    int kept = 0;
    for (int hour = 0; hour < Schedule.HOURS; hour++) {
      long time =
          LocalDate.of(2025, month, 15).atTime(hour, 0).toInstant(ZoneOffset.UTC).toEpochMilli();
      while (kept < 100
          && schedule.watts((kept + 1) / 100.0, time) <= QUIET * schedule.watts(1, time)) {
        kept++;
      }
    }
    return kept;
  }
}
