package org.hushwatt.weather.sheet;

import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.hushwatt.files.JsonTree;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/** PVGIS's typical year and hourly series, in CSV or JSON. Its times are in UTC. */
final class PvgisFormat implements WeatherFormat {
  /** The beam, diffuse and reflected light on the panel, if they were asked for apart. */
  private static final List<String> PARTS = List.of("Gb(i)", "Gd(i)", "Gr(i)");

  @Override
  public @Nullable Preamble preamble(FileHead head) {
    boolean pvgis =
        head.mentions("latitude (decimal degrees)")
            || (head.timeHeading().equals("time(utc)") && head.mentions("g(h)"))
            || !columns(head).isEmpty();
    return pvgis
        ? new Preamble("PVGIS", head.position(), ZoneOffset.UTC, StampAt.MIDDLE).withOffsetIn(head)
        : null;
  }

  @Override
  public String describe(String heading, FileHead head) {
    return heading.matches("(?i)G[bdr]?\\(.\\)")
        ? heading + " (W/m2)"
        : heading.equalsIgnoreCase("P") ? "PV power (W)" : heading;
  }

  @Override
  public List<String> columns(FileHead head) {
    return PARTS.stream()
            .allMatch(part -> head.headings().stream().anyMatch(part::equalsIgnoreCase))
        ? PARTS
        : List.of();
  }

  @Override
  public Stream<List<String>> rows(JsonTree json) {
    JsonTree hours =
        json.get("outputs", json.get("outputs", "hourly").isEmpty() ? "tmy_hourly" : "hourly");
    if (hours.item(0).members().isEmpty()) {
      return Stream.empty();
    }
    JsonTree place = json.get("inputs", "location");
    List<String> headings = List.copyOf(hours.item(0).members().keySet());
    return Stream.concat(
        Stream.of(
            List.of("Latitude (decimal degrees): " + place.get("latitude").text()),
            List.of("Longitude (decimal degrees): " + place.get("longitude").text()),
            List.of("Irradiance Time Offset (h): " + place.get("irradiance_time_offset").text()),
            headings),
        hours.items().stream()
            .map(hour -> headings.stream().map(key -> hour.get(key).text()).toList()));
  }
}
