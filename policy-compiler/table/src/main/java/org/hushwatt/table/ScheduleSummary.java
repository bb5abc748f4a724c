package org.hushwatt.table;

import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Describes a schedule by each month's mean price at a few battery levels. */
final class ScheduleSummary {
  private static final int[] PERCENTS = {10, 25, 50, 75, 95};

  private ScheduleSummary() {}

  static PolicyDescription of(Schedule schedule) {
    List<String> headings = new ArrayList<>();
    headings.add(
        "Price a watt" + (schedule.learns() ? " before learning" : "") + ", mean of a day");
    boolean context = schedule.usualHarvest().isPresent();
    for (int percent : PERCENTS) {
      headings.add(percent + "% full");
    }
    List<List<Object>> rows = new ArrayList<>();
    for (Month month : Month.values()) {
      long midnight =
          LocalDate.of(2001, month, 15).toEpochDay() * Schedule.HOURS * Schedule.MILLIS_PER_HOUR;
      String name = month.name().charAt(0) + month.name().substring(1).toLowerCase(Locale.ROOT);
      rows.add(day("15 " + name, schedule, midnight, Schedule.MILLIS_PER_HOUR, 0));
      if (context) {
        rows.add(day("15 " + name + ", dark", schedule, midnight, Schedule.MILLIS_PER_HOUR, 1));
      }
    }
    rows.add(day("Clock unset", schedule, Decider.NO_CLOCK, 0, 0));
    Map<String, Object> values =
        new TreeMap<>(Map.of("context", context, "learn", schedule.learns()));
    return new PolicyDescription("day-and-night", values, headings, rows, 3);
  }

  private static List<Object> day(
      String label, Schedule schedule, long start, long hourMillis, double darkness) {
    List<Object> cells = new ArrayList<>(List.of(label));
    for (int percent : PERCENTS) {
      double mean = 0;
      for (int hour = 0; hour < Schedule.HOURS; hour++) {
        int rung = schedule.rung(percent / 100.0, start + hour * hourMillis, darkness);
        mean += schedule.tariff().price(rung) / Schedule.HOURS;
      }
      cells.add(Double.isFinite(mean) ? mean : "silent");
    }
    return cells;
  }
}
