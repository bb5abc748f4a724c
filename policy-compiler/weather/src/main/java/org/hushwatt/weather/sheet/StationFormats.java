package org.hushwatt.weather.sheet;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.calendar.Zones;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/** The formats that differ from a plain CSV only in how they state the place and the clock. */
final class StationFormats {
  private static final String TMY3_TIME = "date (mm/dd/yyyy) time (hh:mm)";

  private StationFormats() {}

  /** EnergyPlus weather: the first line gives the place and the zone. */
  static @Nullable Preamble epw(FileHead head) {
    for (Row row : head.above()) {
      if (Preamble.isEpw(row)) {
        int latitude = 6 + commasInName(row, 10);
        return Preamble.located(
                Preamble.EPW, StampAt.END, row, latitude, latitude + 1, latitude + 2)
            .withOffsetIn(head)
            // PVGIS heads the file with the site's zone, and leaves the rows in UTC.
            .orZones(List.of(ZoneOffset.UTC));
      }
    }
    return null;
  }

  /** A station's number, name and state, then its zone, latitude, longitude and height. */
  static @Nullable Preamble tmy3(FileHead head) {
    String time = head.timeHeading();
    StampAt at = Objects.requireNonNullElse(statedStamps(head), StampAt.END);
    for (int i = 0; i < head.above().size(); i++) {
      Row row = head.above().get(i);
      long numbers = IntStream.range(3, row.size()).filter(row::isNumber).count();
      if (row.size() >= 7
          && ((time.contains("date") && IntStream.of(3, 4, 5).allMatch(row::isNumber))
              || (i == 0 && time.equals(TMY3_TIME) && numbers >= 3))) {
        int zone = 3 + commasInName(row, 7);
        return Preamble.located("TMY3", at, row, zone + 1, zone + 2, zone);
      }
    }
    return time.equals(TMY3_TIME) ? new Preamble("TMY3", head.position(), zone(head), at) : null;
  }

  /** The first line ends in the zone, latitude, longitude and height, and a note on the data. */
  static @Nullable Preamble solarAnywhere(FileHead head) {
    for (Row row : head.above()) {
      int zone = FileHead.column(row.cells(), ".*(data_version|averaging_method):.*") - 4;
      if (zone >= 0 && IntStream.range(zone, zone + 4).filter(row::isNumber).count() >= 2) {
        String format = head.timeHeading().equals(TMY3_TIME) ? "TMY3" : "SolarAnywhere";
        StampAt at = Objects.requireNonNullElse(statedStamps(head), StampAt.END);
        Preamble local = Preamble.located(format, at, row, zone + 1, zone + 2, zone);
        return head.timeHeading().matches(".*\\((gmt|utc)\\).*")
            ? new Preamble(format, local.position(), ZoneOffset.UTC, at)
            : local;
      }
    }
    return null;
  }

  /** NSRDB, and any other CSV with names for its position and zone above a row of values. */
  static @Nullable Preamble nsrdb(FileHead head) {
    for (int i = 0; i + 1 < head.above().size(); i++) {
      List<String> names = head.above().get(i).cells();
      // "Time Zone" is that of the rows; "Local Time Zone" is only the site's.
      int zone = FileHead.column(names, "time_?zone");
      int latitude = FileHead.column(names, "lat(itude)?");
      int longitude = FileHead.column(names, "lon(gitude)?");
      if (Math.min(zone, Math.min(latitude, longitude)) >= 0) {
        Row values = head.above().get(i + 1);
        return FileHead.column(names, "source") >= 0 || head.timeHeading().contains("year")
            ? Preamble.located("NSRDB", StampAt.MIDDLE, values, latitude, longitude, zone)
            : Preamble.located("CSV", statedStamps(head), values, latitude, longitude, zone);
      }
    }
    return null;
  }

  /** NREL's measuring stations, which head the clock column with its zone. */
  static @Nullable Preamble midc(FileHead head) {
    String time = head.timeHeading();
    ZoneId zone = Zones.inHeading(time);
    return zone != null && (time.contains("mm/dd/yyyy") || time.contains("doy"))
        ? new Preamble(Preamble.MIDC, head.position(), zone, StampAt.END)
        : null;
  }

  /** Any other CSV, such as a logger's or an inverter's. */
  static Preamble plain(FileHead head) {
    return new Preamble("CSV", head.position(), zone(head), statedStamps(head));
  }

  /** The zone in the time's heading, or else in a line such as "Time zone: UTC+1". */
  static @Nullable ZoneId zone(FileHead head) {
    ZoneId zone = Zones.inHeading(head.timeHeading());
    return zone != null
        ? zone
        : Zones.named(head.find("time[ _]?zone[ :=\"]+((?:utc|gmt)? ?[-+]\\d[\\d:.]*|[\\w/]+)"));
  }

  /** From a line such as "Averaging Method: End of Period" or "Stamps mark the end of the hour". */
  private static @Nullable StampAt statedStamps(FileHead head) {
    String word =
        head.find(
            "(?:averag|stamp|label|convention)[^\\n/]{0,40}?\\b(start|beginning|middle|cent(?:er|re)|end)"
                + "[ -]of[ -](?:the |each )?(?:period|interval|hour)");
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "" -> null;
      case "start", "beginning" -> StampAt.START;
      case "end" -> StampAt.END;
      default -> StampAt.MIDDLE;
    };
  }

  /** A place's name may hold commas with no quotes around it, which moves the numbers after it. */
  private static int commasInName(Row row, int usualCells) {
    return (int) IntStream.range(usualCells, row.size()).takeWhile(row::isNumber).count();
  }
}
