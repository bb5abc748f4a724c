package org.hushwatt.weather.format;

import java.util.List;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.sheet.FileHead;
import org.hushwatt.weather.sheet.Preamble;
import org.hushwatt.weather.sheet.WeatherFormat;
import org.jspecify.annotations.Nullable;

/** Recognises weather files that are not read, and says what to do with each. */
final class UnreadFormats implements WeatherFormat {
  /**
   * A station's number, name, state, zone, latitude and longitude in degrees and minutes, and
   * height.
   */
  private static final Pattern TMY2 =
      Pattern.compile(
          "\\d{1,5} .{1,40} -?\\d{1,2} [NS] ?\\d{1,2} \\d{1,2} [EW] ?\\d{1,3} \\d{1,2} -?\\d+");

  /** The line below the station's name. */
  private static final Pattern SURFRAD =
      Pattern.compile("-?[\\d.]+ -?[\\d.]+ -?\\d+ (m|(m|-?\\d+) version \\d+)");

  @Override
  public @Nullable Preamble preamble(FileHead head) {
    return null;
  }

  @Override
  public Sheet prepare(Sheet sheet, List<Row> top) {
    List<String> lines =
        top.stream().map(row -> String.join(" ", row.cells()).replaceAll(" +", " ")).toList();
    String cause = null;
    if (lines.stream().limit(3).anyMatch(TMY2.asMatchPredicate())) {
      cause =
          "is a TMY2 file, which is not read. Download the station as TMY3 or EPW, or convert it with pvlib.iotools.read_tmy2 and save the time and GHI as a CSV, whose stamps end their hour";
    } else if (lines.stream().limit(4).anyMatch(SURFRAD.asMatchPredicate())) {
      cause =
          "is a SURFRAD or SOLRAD station file, which is not read. Convert it with pvlib.iotools.read_surfrad (or read_solrad) and save the time, which is in UTC, and ghi as a CSV";
    } else if (!lines.isEmpty() && lines.get(0).startsWith("<")) {
      cause = "is a web page or XML; download the weather as CSV, JSON or EPW";
    } else if (top.stream().anyMatch(UnreadFormats::headsMonthlyMeans)) {
      cause =
          "holds monthly figures, which show neither night nor dark days; download the hourly series";
    }
    if (cause != null) {
      throw InputException.in(sheet.file(), cause);
    }
    return sheet;
  }

  /** As NASA POWER, PVWatts and PVGIS head them. */
  private static boolean headsMonthlyMeans(Row row) {
    List<String> cells = row.cells();
    return (FileHead.column(cells, "parameter") >= 0 && FileHead.column(cells, "jan") >= 0)
        || (FileHead.column(cells, "month") >= 0
            && FileHead.column(cells, "day.{0,3}|dy|doy|hour.*|date.*|time.*") < 0
            && FileHead.column(cells, ".*kwh/m.*day.*|h\\(.*\\)_m") >= 0);
  }
}
