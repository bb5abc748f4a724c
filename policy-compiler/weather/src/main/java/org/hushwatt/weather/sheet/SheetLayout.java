package org.hushwatt.weather.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.files.columns.ColumnNames;
import org.hushwatt.weather.calendar.StampText;
import org.hushwatt.weather.calendar.TimeColumns;
import org.jspecify.annotations.Nullable;

/** The preamble, headings and columns of a weather file, found from its first rows. */
public record SheetLayout(
    Preamble preamble,
    boolean logsChanges,
    List<String> headings,
    int firstLine,
    TimeColumns time,
    DeviceChoice device,
    ValueColumn value) {

  private static final int MAX_PREAMBLE_ROWS = 200;
  private static final int MAX_COLUMNS = 2000;
  private static final int SAMPLED_ROWS = 200;
  private static final Pattern HOUR = Pattern.compile("[01]?\\d|2[0-4]");

  /** Loggers put rows of units and of processing between the headings and the data. */
  private static final int MAX_HEADING_ROWS = 3;

  static SheetLayout of(
      Sheet sheet, List<WeatherFormat> formats, WeatherOptions options, List<String> warnings) {
    List<Row> above = new ArrayList<>();
    for (Row row : sheet) {
      if (row.size() > MAX_COLUMNS) {
        throw row.error("the row has more than the limit of " + MAX_COLUMNS + " columns");
      }
      boolean epw = above.stream().anyMatch(Preamble::isEpw);
      List<String> headings = epw ? List.of() : headings(above);
      TimeColumns time = epw ? epwTime(sheet, row) : time(sheet, headings, row);
      if (time != null) {
        DeviceChoice device = new DeviceChoice(sheet, row, headings, time, options);
        String timeHeading =
            String.join(" ", select(headings, time.columns())).toLowerCase(Locale.ROOT);
        FileHead head =
            new FileHead(sheet, above, headings, timeHeading, device.first(), options, warnings);
        return of(head, formats, row.line(), time, device);
      }
      above.add(row);
      if (above.size() > MAX_PREAMBLE_ROWS) {
        break;
      }
    }
    throw InputException.in(
        sheet.file(),
        (above.isEmpty()
                ? "is empty"
                : "has no row with a date, a time and a reading near its start")
            + "; expected a weather service's hourly file, or a CSV with headings such as"
            + " \"time,ghi (W/m2)\" and rows such as \"2024-06-01T12:00Z,850\"");
  }

  /** As the option {@code device} names it; empty if the file names none. */
  public String deviceName() {
    return device.name();
  }

  /** The headings of the time's columns, as one text. */
  public String timeHeading() {
    return String.join(" ", select(headings, time.columns()));
  }

  private static SheetLayout of(
      FileHead head,
      List<WeatherFormat> formats,
      int firstLine,
      TimeColumns time,
      DeviceChoice device) {
    for (WeatherFormat format : formats) {
      Preamble preamble = format.preamble(head);
      if (preamble != null) {
        List<Integer> taken =
            Stream.concat(time.columns().stream(), device.columns().stream()).toList();
        ValueColumn value =
            preamble.format().equals(Preamble.EPW) && head.options().columns().isEmpty()
                ? ValueColumn.epw(head.options())
                : ColumnChoice.choose(head, format, taken);
        return new SheetLayout(
            preamble, format.logsChanges(), head.headings(), firstLine, time, device, value);
      }
    }
    throw new IllegalArgumentException("the last format must take any file");
  }

  private static @Nullable TimeColumns epwTime(Sheet sheet, Row row) {
    if (TimeColumns.epw(false).read(row) == null) {
      return null;
    }
    // This is told from the rows, because converters leave the header's count of rows an hour at 1.
    boolean withinHours =
        from(sheet, row)
                .limit(SAMPLED_ROWS)
                .filter(each -> each.isNumber(4))
                .mapToDouble(each -> each.number(4) % 60)
                .distinct()
                .count()
            > 1;
    return TimeColumns.epw(withinHours);
  }

  /** Whether a column of whole numbers runs to 24 at most, and so cannot be 1435 for 14:35. */
  private static boolean countsHours(Sheet sheet, Row first, int column) {
    return first.isNumber(column)
        && from(sheet, first)
            .filter(row -> row.isNumber(column))
            .allMatch(row -> HOUR.matcher(row.text(column)).matches());
  }

  private static Stream<Row> from(Sheet sheet, Row first) {
    return sheet.rows().dropWhile(row -> row.line() < first.line());
  }

  /** Where the row has its stamp; null if it is no row of data. */
  private static @Nullable TimeColumns time(Sheet sheet, List<String> headings, Row row) {
    TimeColumns time =
        row.text(0).startsWith("#")
            ? null
            : TimeColumns.find(headings, row, column -> countsHours(sheet, row, column));
    if (time == null) {
      return null;
    }
    boolean reading =
        IntStream.range(0, row.size())
            .anyMatch(i -> !time.columns().contains(i) && row.isNumber(i));
    if (!reading && headings.stream().noneMatch(SheetLayout::isWanted)) {
      return null;
    }
    if (headings.size() == row.size() - 1
        && time.columns().equals(List.of(0, 1))
        && isWanted(headings.get(1))) {
      // Separated by spaces, a stamp falls into two cells under one heading.
      headings.add(1, "");
    }
    return time;
  }

  private static boolean isWanted(String heading) {
    return heading.equalsIgnoreCase("state") || HarvestHeading.of(heading).isWanted();
  }

  /** The nearest row of words that names a likely column, joined with any row of units below it. */
  private static List<String> headings(List<Row> above) {
    List<Row> worded = new ArrayList<>();
    for (int i = above.size() - 1; i >= 0 && worded.size() < MAX_HEADING_ROWS; i--) {
      Row row = above.get(i);
      if (IntStream.range(0, row.size()).anyMatch(row::isNumber)) {
        break;
      }
      // SMA's inverters say of each column whether it is a counter.
      boolean kinds = row.cells().contains("Analog") && row.text(0).isEmpty();
      if (row.size() > 1
          && !kinds
          && row.cells().stream().allMatch(cell -> StampText.date(cell) == null)) {
        worded.add(0, row);
      }
    }
    int names = worded.size() - 1;
    for (int i = names - 1; i >= 0; i--) {
      if (ColumnNames.areUnits(worded.get(i + 1).cells())
          && worded.get(i).size() >= worded.get(i + 1).size()) {
        names = i;
      } else {
        break;
      }
    }
    if (names < 0) {
      return new ArrayList<>();
    }
    List<String> headings = new ArrayList<>(worded.get(names).cells());
    headings.set(0, headings.get(0).replaceFirst("^# ?", ""));
    return ColumnNames.withUnits(
        headings, names + 1 < worded.size() ? worded.get(names + 1).cells() : List.of());
  }

  private static List<String> select(List<String> headings, List<Integer> columns) {
    return columns.stream().filter(i -> i < headings.size()).map(headings::get).toList();
  }
}
