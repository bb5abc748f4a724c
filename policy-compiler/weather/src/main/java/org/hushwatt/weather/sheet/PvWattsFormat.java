package org.hushwatt.weather.sheet;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.JsonTree;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.Year;
import org.hushwatt.weather.calendar.Zones;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/** PVWatts's hourly results, in local standard time. The CSV does not say which zone that is. */
final class PvWattsFormat implements WeatherFormat {
  private static final int HOURS_A_YEAR = 8760;
  private static final int SAMPLED_ROWS = 2000;

  /** Far more than the sun gives, in kW/m². */
  private static final double TOO_BRIGHT = 5;

  @Override
  public @Nullable Preamble preamble(FileHead head) {
    if (!head.mentions("pvwatts") || head.column("hour") < 0) {
      return null;
    }
    // The requested location is whatever the user typed.
    Position position =
        Position.labelledIn(head.text().replaceFirst("(?i)requested location.*", ""));
    List<ZoneId> others = List.of();
    Site site = position.site(new ArrayList<>());
    ZoneId zone = StationFormats.zone(head);
    if (zone == null && site != null && head.options().zone() == null) {
      double hours = Math.rint(site.longitude() / 15);
      zone = ZoneOffset.ofHours((int) hours);
      // Only a panel that faces the equator peaks at noon.
      if (head.find("azimuth[^\\d\\n]*(\\d+)").matches("|0|180")) {
        others =
            DoubleStream.of(-1, -0.5, 0.5, 1, 2, 3)
                // Zones on the half hour lie between Iran and Australia.
                .filter(shift -> shift % 1 == 0 || site.longitude() > 44)
                .<ZoneId>mapToObj(
                    shift -> ZoneOffset.ofTotalSeconds((int) (3600 * (hours + shift))))
                .toList();
      }
      head.warnings()
          .add(
              "PVWatts gives local standard time but not its zone, which was taken from the longitude as "
                  + Zones.describe(zone)
                  + " (set time_zone to be sure)");
    }
    return new Preamble("PVWatts", position, zone, StampAt.START).orZones(others);
  }

  /** Some versions head the irradiance with kW/m2, and give it in W/m² all the same. */
  @Override
  public String describe(String heading, FileHead head) {
    int column = head.headings().indexOf(heading);
    boolean mislabelled =
        heading.matches("(?i)plane.?of.?array.*kW.m.*")
            && head.sheet()
                .rows()
                .limit(SAMPLED_ROWS)
                .filter(row -> row.line() >= head.first().line() && row.isNumber(0))
                .anyMatch(row -> row.isNumber(column) && row.number(column) > TOO_BRIGHT);
    if (!mislabelled) {
      return heading;
    }
    head.warnings()
        .add(
            InputException.quote(heading)
                + " holds W/m2, as in other files from PVWatts, and was read so");
    return "Plane of Array Irradiance (W/m2)";
  }

  @Override
  public Stream<List<String>> rows(JsonTree json) {
    JsonTree irradiance = json.get("outputs", "poa");
    if (irradiance.items().size() != HOURS_A_YEAR) {
      return Stream.empty();
    }
    JsonTree station = json.get("station_info");
    ZoneId zone = Zones.hoursEast(Decimal.parse(station.get("tz").text()));
    LocalDateTime newYear =
        LocalDateTime.ofEpochSecond(Year.epochMillis(0) / 1000, 0, ZoneOffset.UTC);
    return Stream.concat(
        Stream.of(
            List.of("PVWatts, time zone: " + (zone == null ? "" : Zones.describe(zone))),
            List.of(
                "Latitude "
                    + station.get("lat").text()
                    + " Longitude "
                    + station.get("lon").text()),
            List.of("Month", "Day", "Hour", "poa (W/m2)", "dc (W)", "ac (W)")),
        IntStream.range(0, HOURS_A_YEAR)
            .mapToObj(
                hour ->
                    List.of(
                        Integer.toString(newYear.plusHours(hour).getMonthValue()),
                        Integer.toString(newYear.plusHours(hour).getDayOfMonth()),
                        Integer.toString(hour % 24),
                        irradiance.item(hour).text(),
                        json.get("outputs", "dc").item(hour).text(),
                        json.get("outputs", "ac").item(hour).text())));
  }
}
