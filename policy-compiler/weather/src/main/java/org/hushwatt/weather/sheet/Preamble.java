package org.hushwatt.weather.sheet;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.calendar.Zones;
import org.jspecify.annotations.Nullable;

/**
 * What the lines above the data say: the format, and with it the place and the clock.
 *
 * @param offsetSeconds from a stamp to the moment of its reading, where PVGIS states that; else NaN
 */
public record Preamble(
    Format format, Position position, @Nullable ZoneId zone, double offsetSeconds) {

  /** A kind of file, and where in its interval it puts a row's stamp (0 the start, 1 the end). */
  public enum Format {
    TMY3(1),
    EPW(1),
    PVGIS(0.5),
    NSRDB(0.5),
    MIDC(1),
    CSV(0);

    public final double stampAt;

    Format(double stampAt) {
      this.stampAt = stampAt;
    }
  }

  private static final String TMY3_TIME = "date (mm/dd/yyyy) time (hh:mm)";

  private static final Pattern TIME_OFFSET =
      Pattern.compile("(?i)irradiance time offset(?: ?\\(h\\))?[:= \\t]+([-+−]?\\d+(?:[.,]\\d+)?)");
  private static final Pattern STATED_ZONE =
      Pattern.compile("(?im)time[ _]?zone[ :=\"]+((?:utc|gmt)? ?[-+]\\d[\\d:.]*|[\\w/]+)");

  static boolean isEpw(Row row) {
    return row.text(0).equalsIgnoreCase("LOCATION")
        && row.size() >= 9
        && IntStream.range(6, row.size()).anyMatch(row::isNumber);
  }

  /** From the rows before the data and the headings of the columns that hold the time. */
  static Preamble read(List<Row> rows, List<String> timeHeadings) {
    String text =
        rows.stream().map(row -> String.join(" ", row.cells())).collect(Collectors.joining("\n"));
    Matcher shift = TIME_OFFSET.matcher(text);
    double offset = shift.find() ? 3600 * decimal(shift.group(1)) : Double.NaN;
    String time = String.join(" ", timeHeadings).toLowerCase(Locale.ROOT);
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (isEpw(row)) {
        int extra = commasInName(row, 10);
        return located(Format.EPW, row, 6 + extra, 7 + extra, 8 + extra, offset);
      }
      if (isTmy3(row, i, time)) {
        int first = 3 + commasInName(row, 7);
        return located(Format.TMY3, row, first + 1, first + 2, first, Double.NaN);
      }
      // "Time Zone" is that of the rows; "Local Time Zone" is only the site's.
      int zone = column(row, "time[ _]?zone");
      int latitude = column(row, "lat(itude)?");
      int longitude = column(row, "lon(gitude)?");
      if (Math.min(zone, Math.min(latitude, longitude)) >= 0 && i + 1 < rows.size()) {
        Format format =
            column(row, "source") >= 0 || time.contains("year") ? Format.NSRDB : Format.CSV;
        return located(format, rows.get(i + 1), latitude, longitude, zone, Double.NaN);
      }
    }
    Position position = Position.labelledIn(text);
    String lower = text.toLowerCase(Locale.ROOT);
    if (lower.contains("latitude (decimal degrees)")
        || (time.equals("time(utc)") && lower.contains("g(h)"))) {
      return new Preamble(Format.PVGIS, position, ZoneOffset.UTC, offset);
    }
    ZoneId zone = Zones.inHeading(String.join(" ", timeHeadings));
    if (zone != null && (time.contains("mm/dd/yyyy") || time.contains("doy"))) {
      return new Preamble(Format.MIDC, position, zone, Double.NaN);
    }
    Matcher stated = STATED_ZONE.matcher(text);
    if (zone == null && stated.find()) {
      zone = Zones.named(stated.group(1));
    }
    boolean bareTmy3 = time.equals(TMY3_TIME);
    return new Preamble(bareTmy3 ? Format.TMY3 : Format.CSV, position, zone, Double.NaN);
  }

  /** A place's name may hold commas with no quotes around it, which moves the numbers after it. */
  private static int commasInName(Row row, int usualCells) {
    return (int) IntStream.range(usualCells, row.size()).takeWhile(row::isNumber).count();
  }

  /** A station's number, name and state, then its zone, latitude, longitude and height. */
  private static boolean isTmy3(Row row, int index, String time) {
    long numbers = IntStream.range(3, row.size()).filter(row::isNumber).count();
    return row.size() >= 7
        && ((time.contains("date") && IntStream.of(3, 4, 5).allMatch(row::isNumber))
            || (index == 0 && time.equals(TMY3_TIME) && numbers >= 3));
  }

  private static Preamble located(
      Format format, Row row, int latitude, int longitude, int zone, double offset) {
    String written = row.text(zone);
    ZoneId stated = row.isNumber(zone) ? Zones.hoursEast(decimal(written)) : Zones.named(written);
    if (stated == null) {
      throw row.error(
          "column "
              + (zone + 1)
              + ": expected a time zone, in hours from -14 to 14, found "
              + InputException.quote(written));
    }
    return new Preamble(
        format, new Position(row.text(latitude), row.text(longitude)), stated, offset);
  }

  /** Hours never reach a thousand, so a comma in them is decimal. */
  private static double decimal(String cell) {
    return Decimal.parse(cell.replace(',', '.'));
  }

  private static int column(Row row, String pattern) {
    return IntStream.range(0, row.size())
        .filter(i -> row.text(i).toLowerCase(Locale.ROOT).matches(pattern))
        .findFirst()
        .orElse(-1);
  }
}
