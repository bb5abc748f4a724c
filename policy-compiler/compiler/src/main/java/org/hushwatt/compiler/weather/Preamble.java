package org.hushwatt.compiler.weather;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.Sheet.Row;
import org.jspecify.annotations.Nullable;

/**
 * What the lines above the data say: the format, and with it the place and the clock.
 *
 * @param offsetSeconds from a stamp to the moment of its reading, where PVGIS states that; else NaN
 */
record Preamble(Format format, @Nullable Site site, @Nullable ZoneId zone, double offsetSeconds) {

  /** A kind of file, and where in its interval it puts a row's stamp (0 the start, 1 the end). */
  enum Format {
    TMY3(1),
    EPW(1),
    PVGIS(0.5),
    NSRDB(0.5),
    MIDC(1),
    CSV(0);

    final double stampAt;

    Format(double stampAt) {
      this.stampAt = stampAt;
    }
  }

  private static final Pattern STATED_ZONE =
      Pattern.compile("(?im)time[ _]?zone[ :=\"]+((?:utc|gmt)? ?[-+]\\d[\\d:.]*|[\\w/]+)");

  static boolean isEpw(Row row) {
    return row.text(0).equalsIgnoreCase("LOCATION") && row.size() >= 9 && row.isNumber(8);
  }

  /** From the rows before the data and the headings of the columns that hold the time. */
  static Preamble read(List<Row> rows, List<String> timeHeadings) {
    String text =
        rows.stream().map(row -> String.join(" ", row.cells())).collect(Collectors.joining("\n"));
    double offset = 3600 * labelled(text, "irradiance time offset");
    String time = String.join(" ", timeHeadings).toLowerCase(Locale.ROOT);
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (isEpw(row)) {
        return located(Format.EPW, row, 6, 7, 8, offset);
      }
      if (row.size() >= 7
          && IntStream.of(3, 4, 5).allMatch(row::isNumber)
          && time.contains("date")) {
        return located(Format.TMY3, row, 4, 5, 3, Double.NaN);
      }
      // "Time Zone" is that of the rows; "Local Time Zone" is only the site's.
      int zone = column(row, "time ?zone");
      int latitude = column(row, "lat(itude)?");
      int longitude = column(row, "lon(gitude)?");
      if (Math.min(zone, Math.min(latitude, longitude)) >= 0
          && i + 1 < rows.size()
          && rows.get(i + 1).isNumber(zone)) {
        return located(Format.NSRDB, rows.get(i + 1), latitude, longitude, zone, Double.NaN);
      }
    }
    Site site = site(labelled(text, "latitude"), labelled(text, "longitude"));
    String lower = text.toLowerCase(Locale.ROOT);
    if (lower.contains("latitude (decimal degrees)")
        || (time.equals("time(utc)") && lower.contains("g(h)"))) {
      return new Preamble(Format.PVGIS, site, ZoneOffset.UTC, offset);
    }
    ZoneId zone = Zones.inHeading(String.join(" ", timeHeadings));
    if (zone != null && (time.contains("mm/dd/yyyy") || time.contains("doy"))) {
      return new Preamble(Format.MIDC, site, zone, Double.NaN);
    }
    Matcher stated = STATED_ZONE.matcher(text);
    if (zone == null && stated.find()) {
      zone = Zones.named(stated.group(1));
    }
    boolean bareTmy3 = time.equals("date (mm/dd/yyyy) time (hh:mm)");
    return new Preamble(bareTmy3 ? Format.TMY3 : Format.CSV, site, zone, Double.NaN);
  }

  private static Preamble located(
      Format format, Row row, int latitude, int longitude, int zone, double offset) {
    Site site = site(decimal(row.text(latitude)), decimal(row.text(longitude)));
    ZoneId hours = Zones.hoursEast(decimal(row.text(zone)));
    if (hours == null) {
      throw row.error("column " + (zone + 1) + ": expected a time zone, in hours from -14 to 14");
    }
    return new Preamble(format, site, hours, offset);
  }

  private static @Nullable Site site(double latitude, double longitude) {
    return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180
        ? new Site(latitude, longitude)
        : null;
  }

  /** The number in a line such as "Latitude (decimal degrees): 45.000"; else NaN. */
  private static double labelled(String text, String label) {
    Matcher line =
        Pattern.compile(
                "(?i)"
                    + label
                    + "(?: ?\\([^)\\n]{0,30}\\))?[:= \\t]+([-+−]?\\d+(?:[.,]\\d+)?)(?![\\d.,]* ?°? ?[SW]\\b)")
            .matcher(text);
    return line.find() ? decimal(line.group(1)) : Double.NaN;
  }

  /** Degrees and hours never reach a thousand, so a comma in them is decimal. */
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
