package org.hushwatt.table.policy;

import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hushwatt.table.Decider;

/** Describes a schedule by each month's mean price at a few battery levels. */
final class ScheduleSummary {
  private static final int[] PERCENTS = {10, 25, 50, 75, 95};

  private ScheduleSummary() {}

  static PolicyDescription of(Schedule schedule) {
    List<String> headings = new ArrayList<>(List.of("Price a watt, mean of a day"));
    for (int percent : PERCENTS) {
      headings.add(percent + "% full");
    }
    List<List<Object>> rows = new ArrayList<>();
    for (Month month : Month.values()) {
      long midnight =
          LocalDate.of(2001, month, 15).toEpochDay() * Schedule.HOURS * Schedule.MILLIS_PER_HOUR;
      String name = month.name().charAt(0) + month.name().substring(1).toLowerCase(Locale.ROOT);
      rows.add(day("15 " + name, schedule, midnight, Schedule.MILLIS_PER_HOUR));
    }
    rows.add(day("Clock unset", schedule, Decider.NO_CLOCK, 0));
    return new PolicyDescription("day-and-night", Map.of(), headings, rows, 3);
  }

  private static List<Object> day(String label, Schedule schedule, long start, long hourMillis) {
    List<Object> cells = new ArrayList<>(List.of(label));
    for (int percent : PERCENTS) {
      double mean = 0;
      for (int hour = 0; hour < Schedule.HOURS; hour++) {
        mean += schedule.price(percent / 100.0, start + hour * hourMillis) / Schedule.HOURS;
      }
      cells.add(Double.isFinite(mean) ? mean : "silent");
    }
    return cells;
  }
}
