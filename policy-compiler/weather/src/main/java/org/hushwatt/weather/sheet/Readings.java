package org.hushwatt.weather.sheet;

import static org.hushwatt.files.columns.ColumnNames.anyWord;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.calendar.Stamp;
import org.hushwatt.weather.calendar.Year;

/**
 * A weather file's rows of data, without its comments, repeated headings and legend.
 *
 * @param dayFirst how to read a date such as 01/02/2024
 */
public record Readings(SheetLayout layout, List<Readings.Reading> rows, boolean dayFirst) {
  private static final int MAX_ROWS = 4_000_000;

  private static final Pattern HOLDING_BACK = Pattern.compile("(?i)float|absor[pb]|erhalt");
  private static final Pattern DURATION = anyWord("time|duration|min(ute)?s?|hours?|zeit");
  private static final Pattern STAGE = anyWord("state|status|stage|mode|phase|\\w*zustand");
  private static final Pattern NOT_ZERO = Pattern.compile("^[^-]*[1-9]");

  /** VE.Direct's field CS is 4 in absorption and 5 in float. */
  private static final Pattern VICTRON_HOLDING_BACK =
      Pattern.compile("^[45]$|" + HOLDING_BACK.pattern());

  /**
   * One row of data.
   *
   * @param value in the file's unit; NaN if it is missing
   * @param batteryFull whether the row says that a charge controller held the panel back
   */
  public record Reading(int line, Stamp stamp, double value, boolean batteryFull) {}

  public static Readings read(Path file, WeatherOptions options, List<String> warnings) {
    Sheet sheet = WeatherFormats.open(file);
    SheetLayout layout = SheetLayout.of(sheet, WeatherFormats.ALL, options, warnings);
    List<Reading> rows = rows(sheet, layout, warnings);
    return new Readings(
        layout, rows, DateOrder.dayFirst(file, rows, layout.timeHeading(), options, warnings));
  }

  private static List<Reading> rows(Sheet sheet, SheetLayout layout, List<String> warnings) {
    Predicate<Row> batteryFull = batteryFull(layout);
    List<Reading> readings = new ArrayList<>();
    List<String> starts = new ArrayList<>();
    Row unread = null;
    for (Row row : sheet) {
      if (row.line() < layout.firstLine()) {
        starts.add(row.text(0));
        continue;
      }
      Stamp stamp = row.text(0).startsWith("#") ? null : layout.time().read(row);
      if (stamp == null && changesColumns(row, layout)) {
        throw row.error("the columns change here; save each table as a file of its own");
      } else if (stamp == null) {
        // Files that were joined repeat their first lines.
        if (unread == null && !row.text(0).startsWith("#") && !starts.contains(row.text(0))) {
          unread = row;
        }
      } else if (unread != null) {
        throw unread.error("expected a date and time, found " + timeText(unread, layout));
      } else if (readings.size() == MAX_ROWS) {
        throw row.error(
            "more than the limit of " + MAX_ROWS + " rows; average them to a longer step");
      } else if (layout.device().includes(row)) {
        requireAligned(row, layout);
        readings.add(
            new Reading(
                row.line(),
                endOfDay(stamp, readings),
                layout.value().read(row),
                batteryFull.test(row)));
      }
    }
    if (unread != null && unread.text(0).matches("\\d.*")) {
      warnings.add(
          "from line "
              + unread.line()
              + " on nothing was read: "
              + timeText(unread, layout)
              + " is no date and time");
    }
    return readings;
  }

  /** By a column of the time in float or absorption, or of the charger's stage. */
  private static Predicate<Row> batteryFull(SheetLayout layout) {
    Predicate<Row> full = row -> false;
    for (int i = 0; !layout.value().unit().irradiance() && i < layout.headings().size(); i++) {
      int column = i;
      String name = Headings.plain(layout.headings().get(i));
      Pattern cell =
          HOLDING_BACK.matcher(name).find() && DURATION.matcher(name).find()
              ? NOT_ZERO
              : name.equals("cs")
                  ? VICTRON_HOLDING_BACK
                  : STAGE.matcher(name).find() ? HOLDING_BACK : null;
      if (cell != null) {
        full = full.or(row -> cell.matcher(row.text(column)).find());
      }
    }
    return full;
  }

  /** Whether this is the header of a file that was joined on, and has the reading elsewhere. */
  private static boolean changesColumns(Row row, SheetLayout layout) {
    List<String> headings = layout.headings();
    int time = layout.time().columns().get(0);
    int value = layout.value().columns().get(0);
    return row.size() > 1
        && Math.max(time, value) < headings.size()
        && !headings.get(time).isEmpty()
        && row.text(time).equals(headings.get(time))
        && !row.text(value).isEmpty()
        && !headings.get(value).startsWith(row.text(value))
        && !headings.get(value).endsWith(" " + row.text(value));
  }

  /** Some exports, and spreadsheets, write 24:00 as 00:00 and leave the date as it was. */
  private static Stamp endOfDay(Stamp stamp, List<Reading> earlier) {
    if (stamp.seconds() != 0 || earlier.size() < 2) {
      return stamp;
    }
    Stamp last = earlier.get(earlier.size() - 1).stamp();
    double step = last.seconds() - earlier.get(earlier.size() - 2).stamp().seconds();
    boolean due = last.seconds() + step == Year.DAY_SECONDS;
    return due && last.at(0, stamp.zone()).equals(stamp)
        ? stamp.at(Year.DAY_SECONDS, stamp.zone())
        : stamp;
  }

  private static void requireAligned(Row row, SheetLayout layout) {
    int headed = layout.headings().size();
    if (headed > 0
        && row.size() > headed
        && row.text(headed).matches("\\d+")
        && row.text(layout.value().columns().get(0)).matches("-?\\d+")
        && !layout.preamble().format().equals(Preamble.MIDC)) {
      throw row.error(
          "the row has "
              + row.size()
              + " cells under "
              + headed
              + " headings; if its commas are decimal, separate the cells with semicolons");
    }
  }

  private static String timeText(Row row, SheetLayout layout) {
    return InputException.quote(
        String.join(" ", layout.time().columns().stream().map(row::text).toList()).strip());
  }
}
