package org.hushwatt.weather.sheet;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.calendar.Stamp;
import org.hushwatt.weather.sheet.Readings.Reading;

/**
 * Settles whether a file's 01/02/2024 is in January or February, and refuses it if nothing shows
 * which.
 */
final class DateOrder {
  private DateOrder() {}

  /** The dates count for more than the heading, because a spreadsheet rewrites only the dates. */
  static boolean dayFirst(
      Path file,
      List<Reading> readings,
      String heading,
      WeatherOptions options,
      List<String> warnings) {
    if (options.dayFirst() != null) {
      return options.dayFirst();
    }
    List<Reading> open =
        readings.stream()
            .filter(
                each -> each.stamp().eitherOrder() && each.stamp().first() != each.stamp().second())
            .toList();
    long onlyDayFirst = open.stream().filter(each -> each.stamp().first() > 12).count();
    long onlyMonthFirst = open.stream().filter(each -> each.stamp().second() > 12).count();
    if (open.isEmpty() || onlyDayFirst + onlyMonthFirst > 0) {
      return onlyDayFirst > onlyMonthFirst;
    }
    String said = heading.toLowerCase(Locale.ROOT);
    boolean saysDayFirst = said.matches(".*dd.mm.*");
    boolean says = saysDayFirst || said.matches(".*mm.dd.*");
    long dayFirstSpan = spanDays(readings, true);
    long monthFirstSpan = spanDays(readings, false);
    if (Math.min(dayFirstSpan, monthFirstSpan) <= 12 && dayFirstSpan != monthFirstSpan) {
      boolean dayFirst = dayFirstSpan < monthFirstSpan;
      if (!says || saysDayFirst != dayFirst) {
        warnings.add(
            "the dates were read "
                + (dayFirst ? "day" : "month")
                + " first, since only then do the days follow one another (set date_order if not)");
      }
      return dayFirst;
    }
    if (says) {
      return saysDayFirst;
    }
    Stamp stamp = open.get(0).stamp();
    throw InputException.at(
        file,
        open.get(0).line(),
        "the date %d/%d/%d could have the day or the month first; set date_order to \"day-first\" or \"month-first\", or write dates as 2024-06-01"
            .formatted(stamp.first(), stamp.second(), stamp.year()));
  }

  private static long spanDays(List<Reading> readings, boolean dayFirst) {
    LongSummaryStatistics days =
        readings.stream()
            .map(each -> each.stamp().date(dayFirst))
            .filter(Objects::nonNull)
            .mapToLong(LocalDate::toEpochDay)
            .summaryStatistics();
    return days.getMax() - days.getMin();
  }
}
