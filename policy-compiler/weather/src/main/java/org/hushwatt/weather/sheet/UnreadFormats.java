package org.hushwatt.weather.sheet;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.files.TextFile;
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

  /** The line that begins the first logical record, which is unchanged or changed. */
  private static final Pattern BSRN = Pattern.compile("(?i)\\*[UC]0001 ?");

  static void refuseBinary(Path file, byte[] bytes) {
    if (TextFile.startsWith(bytes, 0x89, 'H', 'D', 'F')
        || (TextFile.startsWith(bytes, 'C', 'D', 'F') && bytes.length > 3 && bytes[3] <= 5)
        || (TextFile.startsWith(bytes, 'G', 'R', 'I', 'B') && bytes.length > 7 && bytes[7] <= 2)) {
      throw InputException.in(
          file,
          "is a NetCDF, HDF5 or GRIB file, which is not read. Open it with xarray, and save one place's time and irradiance as a CSV with the unit in its heading");
    }
  }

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
          "is a TMY2 file, which is not read. Download the station as TMY3 or EPW, or convert it with pvlib.iotools.read_tmy2 and save the time and GHI as a CSV, whose stamps start their hour";
    } else if (lines.stream().limit(4).anyMatch(BSRN.asMatchPredicate())) {
      cause =
          "is a BSRN station-to-archive file, which is not read. Convert it with pvlib.iotools.read_bsrn and save the time, which is in UTC, and ghi as a CSV";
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
