package org.hushwatt.weather.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.calendar.StampText;
import org.hushwatt.weather.calendar.TimeColumns;
import org.jspecify.annotations.Nullable;

/** The preamble, headings and columns of a weather file, found from its first rows. */
public record SheetLayout(
    Preamble preamble, List<String> headings, int firstLine, TimeColumns time, ValueColumn value) {

  private static final int MAX_PREAMBLE_ROWS = 200;
  private static final int MAX_COLUMNS = 2000;
  private static final int SAMPLED_ROWS = 200;
  private static final Pattern HOUR = Pattern.compile("[01]?\\d|2[0-4]");

  /** Loggers put rows of units and of processing between the headings and the data. */
  private static final int MAX_HEADING_ROWS = 3;

  public static SheetLayout of(Sheet sheet, WeatherOptions options, List<String> warnings) {
    List<Row> above = new ArrayList<>();
    for (Row row : sheet) {
      if (above.isEmpty() && row.text(0).matches("[{<].*|\\[ ?\\{.*")) {
        throw row.error("this is JSON or a web page; download the weather as CSV or EPW");
      }
      if (row.size() > MAX_COLUMNS) {
        throw row.error("the row has more than the limit of " + MAX_COLUMNS + " columns");
      }
      SheetLayout layout =
          above.stream().anyMatch(Preamble::isEpw)
              ? epw(sheet, above, row)
              : headed(sheet, above, row, options, warnings);
      if (layout != null) {
        return layout;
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
            + "; expected a TMY3, EPW, PVGIS, NSRDB or MIDC file, or a CSV with headings such as"
            + " \"time,ghi (W/m2)\" and rows such as \"2024-06-01T12:00Z,850\"");
  }

  /** The headings of the time's columns, as one text. */
  public String timeHeading() {
    return String.join(" ", select(headings, time.columns()));
  }

  private static @Nullable SheetLayout epw(Sheet sheet, List<Row> above, Row row) {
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
    return new SheetLayout(
        Preamble.read(above, List.of()),
        List.of(),
        row.line(),
        TimeColumns.epw(withinHours),
        ValueColumn.epw());
  }

  /** Whether a column of whole numbers runs to 24 at most, and so cannot be 1435 for 14:35. */
  private static boolean countsHours(Sheet sheet, Row first, int column) {
    return first.isNumber(column)
        && from(sheet, first)
            .filter(row -> row.isNumber(column))
            .allMatch(row -> HOUR.matcher(row.text(column)).matches());
  }

  private static Stream<Row> from(Sheet sheet, Row first) {
    return StreamSupport.stream(sheet.spliterator(), false)
        .dropWhile(row -> row.line() < first.line());
  }

  private static @Nullable SheetLayout headed(
      Sheet sheet, List<Row> above, Row row, WeatherOptions options, List<String> warnings) {
    List<String> headings = headings(above);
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
    if (!reading && headings.stream().noneMatch(ValueColumn::isWanted)) {
      return null;
    }
    if (headings.size() == row.size() - 1
        && time.columns().equals(List.of(0, 1))
        && ValueColumn.isWanted(headings.get(1))) {
      // Separated by spaces, a stamp falls into two cells under one heading.
      headings.add(1, "");
    }
    return new SheetLayout(
        Preamble.read(above, select(headings, time.columns())),
        headings,
        row.line(),
        time,
        ValueColumn.choose(headings, row, time.columns(), options, warnings));
  }

  /** The nearest row of words that names a likely column, joined with any row of units below it. */
  private static List<String> headings(List<Row> above) {
    List<Row> worded = new ArrayList<>();
    for (int i = above.size() - 1; i >= 0 && worded.size() < MAX_HEADING_ROWS; i--) {
      Row row = above.get(i);
      if (IntStream.range(0, row.size()).anyMatch(row::isNumber)) {
        break;
      }
      if (row.size() > 1 && row.cells().stream().allMatch(cell -> StampText.date(cell) == null)) {
        worded.add(0, row);
      }
    }
    int names = worded.size() - 1;
    for (int i = names - 1; i >= 0; i--) {
      if (isUnits(worded.get(i + 1)) && worded.get(i).size() >= worded.get(i + 1).size()) {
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
    for (int i = 0; names + 1 < worded.size() && i < headings.size(); i++) {
      headings.set(i, (headings.get(i) + " " + worded.get(names + 1).text(i)).strip());
    }
    return headings;
  }

  private static boolean isUnits(Row row) {
    return 3 * row.cells().stream().filter(SheetLayout::isUnit).count() >= 2L * row.size();
  }

  private static boolean isUnit(String cell) {
    return cell.matches(
        "(?i)[(\\[]?(|-|ts|rn|utc|avg|smp|max|min|tot|%|°.|deg.*|[kmuµ]?(wh?|v|a|j)(/.*)?|volts|m/s|[hk]?pa|mbar|mm|c|yyyy.*|hh:.*)[)\\]]?");
  }

  private static List<String> select(List<String> headings, List<Integer> columns) {
    return columns.stream().filter(i -> i < headings.size()).map(headings::get).toList();
  }
}
