package org.hushwatt.weather.sheet;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hushwatt.files.JsonTree;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.Zones;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/**
 * NASA POWER, hourly or daily, in CSV or JSON. The header gives each parameter's unit, which
 * depends on the community that was chosen. Its "local solar time" is that of the nearest multiple
 * of 15°.
 */
final class NasaPowerFormat implements WeatherFormat {
  @Override
  public @Nullable Preamble preamble(FileHead head) {
    if (!head.mentions("nasa/power") && !head.mentions("-begin header-")) {
      return null;
    }
    // A regional file has the place in each row.
    int latitude = head.column("lat");
    int longitude = head.column("lon");
    Position position =
        latitude < 0 || longitude < 0
            ? head.position()
            : new Position(head.first().text(latitude), head.first().text(longitude));
    Site site = position.site(new ArrayList<>());
    String standard = head.find(" in (LST|UTC)\\b");
    ZoneId zone =
        !standard.equalsIgnoreCase("UTC")
            ? (site == null ? null : Zones.hoursEast((double) Math.round(site.longitude() / 15)))
            : ZoneOffset.UTC;
    // Older files do not say which time they keep. Local solar time is the service's default.
    return new Preamble("NASA POWER", position, zone, StampAt.START)
        .orZones(standard.isEmpty() ? List.of(ZoneOffset.UTC) : List.of());
  }

  /** The AG community writes MJ/hr for MJ/m² in an hour. */
  @Override
  public String describe(String heading, FileHead head) {
    String name = heading.replaceAll("[^\\p{Alnum}]+", "[ _]+");
    String unit = head.find("^\\W*" + name + " .*\\(([^()\\n]*)\\)[^()\\n]*$");
    return unit.isEmpty()
        ? heading
        : heading + " (" + unit.replaceFirst("(?i)^MJ/(?=[hd])", "MJ/m2/") + ")";
  }

  @Override
  public Stream<List<String>> rows(JsonTree json) {
    // The first version of the service has a list of places, and another key for the units.
    List<JsonTree> features = json.get("features").items();
    JsonTree point = features.size() == 1 ? features.get(0) : json;
    JsonTree units =
        json.get(json.get("parameters").isEmpty() ? "parameterInformation" : "parameters");
    Map<String, JsonTree> series = point.get("properties", "parameter").members();
    Set<String> times =
        series.values().stream()
            .findFirst()
            .map(first -> first.members().keySet())
            .orElse(Set.of());
    if (times.isEmpty() || !times.stream().allMatch(time -> time.matches("\\d{8}(\\d\\d)?"))) {
      return Stream.empty();
    }
    JsonTree place = point.get("geometry", "coordinates");
    Stream.Builder<List<String>> rows = Stream.builder();
    rows.add(List.of("NASA/POWER in " + json.get("header", "time_standard").text()));
    rows.add(List.of("Latitude " + place.item(1).text() + " Longitude " + place.item(0).text()));
    for (String name : series.keySet()) {
      rows.add(List.of(name + " is in (" + units.get(name, "units").text() + ")"));
    }
    rows.add(Stream.concat(Stream.of("time"), series.keySet().stream()).toList());
    return Stream.concat(
        rows.build(),
        times.stream()
            .map(
                time ->
                    Stream.concat(
                            Stream.of(time.length() == 8 ? time : time + "00"),
                            series.values().stream().map(values -> values.get(time).text()))
                        .toList()));
  }
}
