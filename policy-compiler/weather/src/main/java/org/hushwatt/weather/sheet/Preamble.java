package org.hushwatt.weather.sheet;

import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.calendar.Zones;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/**
 * What the lines above the data say: the format, and with it the place and the clock.
 *
 * @param stampAt null if the format has no rule
 * @param offsetSeconds from a stamp to the moment of its reading, where PVGIS states that; else NaN
 * @param otherZones those to try if the daylight does not fit {@code zone}
 */
public record Preamble(
    String format,
    Position position,
    @Nullable ZoneId zone,
    @Nullable StampAt stampAt,
    double offsetSeconds,
    List<ZoneId> otherZones) {
  static final String EPW = "EPW";
  static final String MIDC = "MIDC";

  Preamble(String format, Position position, @Nullable ZoneId zone, @Nullable StampAt stampAt) {
    this(format, position, zone, stampAt, Double.NaN, List.of());
  }

  Preamble orZones(List<ZoneId> others) {
    return new Preamble(format, position, zone, stampAt, offsetSeconds, others);
  }

  /** From a row with the latitude, the longitude and the zone in these columns. */
  static Preamble located(
      String format, @Nullable StampAt stampAt, Row row, int latitude, int longitude, int zone) {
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
        format, new Position(row.text(latitude), row.text(longitude)), stated, stampAt);
  }

  /** With the "Irradiance Time Offset" that PVGIS writes in its CSV and EPW files. */
  Preamble withOffsetIn(FileHead head) {
    String hours =
        head.find("irradiance time offset(?: ?\\(h\\))?[:= \\t]+([-+−]?\\d+(?:[.,]\\d+)?)");
    return new Preamble(format, position, zone, stampAt, 3600 * decimal(hours), otherZones);
  }

  /** The first line of an EPW file, whose rows have no headings. */
  static boolean isEpw(Row row) {
    return row.text(0).equalsIgnoreCase("LOCATION")
        && row.size() >= 9
        && IntStream.range(6, row.size()).anyMatch(row::isNumber);
  }

  /** Hours never reach a thousand, so a comma in them is decimal. */
  private static double decimal(String cell) {
    return Decimal.parse(cell.replace(',', '.'));
  }
}
