package org.hushwatt.weather.sheet;

import java.util.ArrayList;
import java.util.List;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.calendar.Stamp;
import org.hushwatt.weather.calendar.Year;

/** Takes the rows of data from a sheet, passing over comments, repeated headings and a legend. */
public final class Readings {
  private static final int MAX_ROWS = 4_000_000;

  private Readings() {}

  public static List<Reading> of(Sheet sheet, SheetLayout layout, List<String> warnings) {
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
        readings.add(new Reading(row.line(), endOfDay(stamp, readings), layout.value().read(row)));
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
