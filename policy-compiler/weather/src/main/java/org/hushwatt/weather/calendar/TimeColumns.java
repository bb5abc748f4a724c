package org.hushwatt.weather.calendar;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.Sheet.Row;
import org.jspecify.annotations.Nullable;

/** The columns that say when a row was measured, and how to read them. */
public record TimeColumns(List<Integer> columns, Function<Row, @Nullable Stamp> reader) {
  private static final String YEAR = "year|yr|yyyy";
  private static final Pattern TIME_HEADING =
      Pattern.compile("(?i)(?!.*(offset|zone)).*(time|date|epoch|unix|utc).*|ts?");

  /** Times in a row that are not the time of its reading. */
  private static final Pattern OTHER_EVENT =
      Pattern.compile(
          "(?i).*(sun|calib|install|upload|modif|export|creat|insert|reset|boot|up.?time|run.?time|durat|elaps|peak|max).*|_start|_stop");

  /** As NASA POWER keys its hours. It would also pass for a Unix time in the 2030s. */
  private static final Pattern PACKED_HOUR =
      Pattern.compile("(19[89]\\d|20\\d\\d)(0[1-9]|1[0-2])[0-3]\\d([01]\\d|2[0-4])");

  /** For a typical year that names none; any with a leap day would do. */
  private static final int ANY_YEAR = 2024;

  /** The row's stamp; null if it has none. */
  public @Nullable Stamp read(Row row) {
    return reader.apply(row);
  }

  /**
   * The layout in which this row has a stamp, under these headings (which may be none).
   *
   * @param countsHours whether a column holds nothing but whole hours
   */
  public static @Nullable TimeColumns find(
      List<String> headings, Row row, IntPredicate countsHours) {
    TimeColumns parts = inParts(headings, countsHours, false);
    boolean inParts = parts != null && parts.read(row) != null;
    if (inParts && named(headings, YEAR) >= 0) {
      return parts;
    }
    for (int column : likeliestFirst(headings, row)) {
      boolean titled =
          headings.isEmpty()
              ? column == 0 && row.text(0).length() >= 9
              : column < headings.size() && TIME_HEADING.matcher(headings.get(column)).matches();
      if ((titled || column == 0) && PACKED_HOUR.matcher(row.text(column)).matches()) {
        return new TimeColumns(List.of(column), each -> StampText.date(each.text(column) + "00"));
      }
      Stamp date = date(row.text(column), titled);
      if (date != null) {
        return dated(headings, row, column, titled, date, countsHours);
      }
    }
    if (inParts) {
      return parts;
    }
    TimeColumns days = inParts(headings, countsHours, true);
    return days != null && named(headings, YEAR) >= 0 && days.read(row) != null ? days : null;
  }

  /**
   * Of two stamps in a row, one that says its zone is the safer. A bare number, and the time of
   * some other event, are used only if there is nothing else.
   */
  private static List<Integer> likeliestFirst(List<String> headings, Row row) {
    int[] ranks = new int[row.size()];
    for (int column = 0; column < ranks.length; column++) {
      Stamp stamp = StampText.date(row.text(column));
      String heading = column < headings.size() ? headings.get(column) : "";
      boolean zoned =
          stamp != null
              && stamp.hasTime()
              && (stamp.zone() != null || Zones.inHeading(heading) != null);
      Stamp count = stamp == null ? StampText.count(row.text(column)) : null;
      ranks[column] = zoned ? 0 : stamp != null || (count != null && count.hasTime()) ? 1 : 2;
      ranks[column] += isOtherEvent(headings, column) ? 3 : 0;
    }
    return IntStream.range(0, ranks.length)
        .boxed()
        .sorted(Comparator.comparingInt(i -> ranks[i]))
        .toList();
  }

  private static boolean isOtherEvent(List<String> headings, int column) {
    return column < headings.size() && OTHER_EVENT.matcher(headings.get(column)).matches();
  }

  /** EPW counts hours from 1 to 24, and minutes within that hour where it has several rows. */
  public static TimeColumns epw(boolean withinHours) {
    return new TimeColumns(
        List.of(0, 1, 2, 3, 4),
        row -> {
          double hour = number(row, 3);
          boolean early = withinHours && number(row, 4) != 0;
          double minutes = early ? 60 * (hour - 1) + number(row, 4) : 60 * hour;
          return timed(calendarDate(row, 0, 1, 2), 60 * minutes);
        });
  }

  private static @Nullable TimeColumns inParts(
      List<String> headings, IntPredicate countsHours, boolean wholeDays) {
    int year = named(headings, YEAR);
    int month = named(headings, "month|mo");
    int day = named(headings, "day|dy");
    int dayOfYear = named(headings, "doy|day.of.year");
    if ((year < 0 || dayOfYear < 0) && (month < 0 || day < 0)) {
      return null;
    }
    Function<Row, @Nullable Stamp> date =
        row ->
            month >= 0 && day >= 0
                ? calendarDate(row, year, month, day)
                : ordinalDate(number(row, year), number(row, dayOfYear));
    if (wholeDays) {
      return new TimeColumns(
          Stream.of(year, month, day, dayOfYear).filter(column -> column >= 0).toList(),
          row -> timed(date.apply(row), 0));
    }
    return withTime(
        headings, List.of(year, month, day, dayOfYear), date, clockHeading(headings), countsHours);
  }

  private static @Nullable TimeColumns dated(
      List<String> headings,
      Row row,
      int column,
      boolean titled,
      Stamp sample,
      IntPredicate countsHours) {
    Function<Row, @Nullable Stamp> date = each -> date(each.text(column), titled);
    int clock =
        IntStream.range(0, row.size())
            .filter(
                i -> row.text(i).contains(":") && StampText.withClock(sample, row.text(i)) != null)
            .filter(i -> !isOtherEvent(headings, i))
            .findFirst()
            .orElse(-1);
    if (!sample.hasTime() || (sample.seconds() == 0 && clock >= 0)) {
      int other = clock >= 0 ? clock : clockHeading(headings);
      TimeColumns split =
          withTime(
              clock >= 0 ? List.of() : headings,
              List.of(column),
              date,
              other == column ? -1 : other,
              countsHours);
      if (split != null) {
        return split;
      }
    }
    // Spreadsheets and pandas leave the time off at midnight.
    return new TimeColumns(
        List.of(column),
        each -> {
          Stamp stamp = date.apply(each);
          return stamp == null || stamp.hasTime() ? stamp : stamp.at(0, null);
        });
  }

  private static @Nullable TimeColumns withTime(
      List<String> headings,
      List<Integer> used,
      Function<Row, @Nullable Stamp> date,
      int clock,
      IntPredicate countsHours) {
    int hour = named(headings, "(hours?|hr)(?!.*(sun|run|light|%))([-_ (].*)?");
    // Beside "max", "min" is the least reading.
    int minute = named(headings, named(headings, "max") < 0 ? "minutes?|mins?" : "minutes?");
    int second = named(headings, "seconds?|secs?");
    int main = hour >= 0 ? hour : clock;
    if (main < 0) {
      return null;
    }
    boolean inHours = hour >= 0 || countsHours.test(main);
    List<Integer> columns = new ArrayList<>(used);
    columns.addAll(List.of(main, minute, second));
    columns.removeIf(column -> column < 0);
    return new TimeColumns(
        columns,
        row -> {
          Stamp day = date.apply(row);
          double count = number(row, main);
          if (Double.isNaN(count)) {
            return day == null ? null : StampText.withClock(day, row.text(main));
          }
          if (inHours) {
            return timed(day, 3600 * count + 60 * number(row, minute) + number(row, second));
          }
          // A fraction of a day from a spreadsheet, or a logger's 1435 for 14:35.
          return count % 1 != 0
              ? timed(day, Math.rint(count * Year.DAY_SECONDS))
              : timed(day, count % 100 < 60 ? 36 * (count - count % 100) + 60 * (count % 100) : -1);
        });
  }

  /** MIDC heads its clock column with the zone alone. */
  private static int clockHeading(List<String> headings) {
    return IntStream.range(0, headings.size())
        .filter(i -> Zones.named(headings.get(i)) != null)
        .findFirst()
        .orElse(named(headings, "time( ?\\(.*)?|hhmm"));
  }

  private static @Nullable Stamp date(String cell, boolean mayBeCount) {
    Stamp written = StampText.date(cell);
    return written == null && mayBeCount ? StampText.count(cell) : written;
  }

  private static @Nullable Stamp calendarDate(Row row, int year, int month, int day) {
    double y = year < 0 ? ANY_YEAR : number(row, year);
    double m = number(row, month);
    double d = number(row, day);
    boolean whole = y % 1 == 0 && m % 1 == 0 && d % 1 == 0;
    return whole ? new Stamp((int) y, (int) m, (int) d, false, Double.NaN, null) : null;
  }

  private static @Nullable Stamp ordinalDate(double year, double day) {
    return year >= 1 && year <= 9999 && day >= 1 && day <= 366
        ? Stamp.of(LocalDate.of((int) year, 1, 1).plusDays((long) day - 1), Double.NaN, null)
        : null;
  }

  private static @Nullable Stamp timed(@Nullable Stamp date, double seconds) {
    return date != null && seconds >= 0 && seconds <= Year.DAY_SECONDS
        ? date.at(seconds, null)
        : null;
  }

  /** NaN for a cell that is no number; 0 for a column that the file does not have. */
  private static double number(Row row, int column) {
    if (column < 0) {
      return 0;
    }
    String cell = row.text(column);
    return Decimal.parse(
        cell.matches("[12][., ']\\d{3}") ? cell.replaceAll("\\D", "") : cell.replace(',', '.'));
  }

  private static int named(List<String> headings, String pattern) {
    return IntStream.range(0, headings.size())
        .filter(i -> headings.get(i).toLowerCase(Locale.ROOT).matches(pattern))
        .findFirst()
        .orElse(-1);
  }
}
