package org.hushwatt.weather.sheet;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.JsonTree;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.calendar.Zones;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/**
 * Open-Meteo, in CSV or JSON. Radiation is the mean of the interval before each stamp. One offset
 * from UTC holds for the whole file, even if its zone has summer time.
 */
final class OpenMeteoFormat implements WeatherFormat {
  private static final String OFFSET = "utc_offset_seconds";
  private static final String SUNLIGHT = "(shortwave_radiation|global_tilted_irradiance).*";
  private static final List<String> PLACE =
      List.of("latitude", "longitude", OFFSET, "timezone_abbreviation");

  @Override
  public @Nullable Preamble preamble(FileHead head) {
    boolean named = head.column(SUNLIGHT) >= 0 && head.timeHeading().matches("time|date");
    List<Row> above = head.above();
    for (int i = 0; i + 1 < above.size(); i++) {
      List<String> names = above.get(i).cells();
      List<Integer> place = PLACE.stream().map(name -> FileHead.column(names, name)).toList();
      if (!place.subList(0, 3).contains(-1) && (named || place.get(3) >= 0)) {
        Row values = placeOf(head, above.subList(i + 1, above.size()));
        return new Preamble(
            "Open-Meteo",
            new Position(values.text(place.get(0)), values.text(place.get(1))),
            Zones.hoursEast(
                Decimal.parse(values.text(place.get(2)).replaceAll("[ ',.](?=\\d{3}$)", ""))
                    / 3600),
            StampAt.END);
      }
    }
    // Tables saved from its client libraries have only the names of the variables.
    return named
            && (head.column(SUNLIGHT + "\\(.*") >= 0
                || head.headings().contains("shortwave_radiation"))
        ? new Preamble("Open-Meteo", head.position(), StationFormats.zone(head), StampAt.END)
        : null;
  }

  /** Its direct radiation is on the horizontal, so the two parts add up to the global. */
  @Override
  public List<String> columns(FileHead head) {
    List<Integer> parts =
        Stream.of("direct", "diffuse")
            .map(part -> head.column(part + "_radiation(_\\(.*)?"))
            .toList();
    return head.column(SUNLIGHT) >= 0 || parts.contains(-1)
        ? List.of()
        : parts.stream().map(head.headings()::get).toList();
  }

  /** A file of several places has a row for each. */
  private static Row placeOf(FileHead head, List<Row> places) {
    int id = head.column("location_id");
    return places.stream()
        .filter(row -> id >= 0 && row.text(0).equals(head.first().text(id)))
        .findFirst()
        .orElse(places.get(0));
  }

  /**
   * The current, 15-minute, hourly and daily tables follow one another; keeps the first with
   * sunlight.
   */
  @Override
  public Sheet prepare(Sheet sheet, List<Row> top) {
    if (top.stream().noneMatch(row -> FileHead.column(row.cells(), OFFSET) >= 0)) {
      return sheet;
    }
    List<Row> headers = sheet.rows().filter(row -> row.cells().contains("time")).toList();
    for (int i = 0; i < headers.size() && headers.size() > 1; i++) {
      Row header = headers.get(i);
      int end =
          headers.stream()
              .skip(i)
              .filter(next -> !next.cells().equals(header.cells()))
              .mapToInt(Row::line)
              .findFirst()
              .orElse(Integer.MAX_VALUE);
      if (FileHead.column(header.cells(), SUNLIGHT) >= 0
          && sheet
                  .rows()
                  .filter(row -> row.line() > header.line() && row.line() < end)
                  .limit(2)
                  .count()
              == 2) {
        return sheet.keeping(
            line -> line < headers.get(0).line() || (line >= header.line() && line < end));
      }
      if (i > 4) {
        break;
      }
    }
    return sheet;
  }

  @Override
  public Stream<List<String>> rows(JsonTree json) {
    List<JsonTree> places = json.items().isEmpty() ? List.of(json) : json.items();
    List<String> tables =
        Stream.of("minutely_15", "hourly", "daily")
            .filter(name -> !places.get(0).get(name, "time").isEmpty())
            .toList();
    if (tables.isEmpty()) {
      return Stream.empty();
    }
    String table =
        tables.stream()
            .filter(
                name ->
                    FileHead.column(
                            List.copyOf(places.get(0).get(name).members().keySet()), SUNLIGHT)
                        >= 0)
            .findFirst()
            .orElse(tables.get(0));
    List<String> keys = List.copyOf(places.get(0).get(table).members().keySet());
    Stream.Builder<List<String>> rows = Stream.builder();
    rows.add(row("location_id", PLACE.stream()));
    for (int id = 0; id < places.size(); id++) {
      JsonTree place = places.get(id);
      rows.add(row(name(id, places), PLACE.stream().map(key -> place.get(key).text())));
    }
    rows.add(
        row(
            "location_id",
            keys.stream()
                .map(
                    key ->
                        key.equals("time")
                            ? key
                            : key + " (" + places.get(0).get(table + "_units", key).text() + ")")));
    return Stream.concat(
        rows.build(),
        IntStream.range(0, places.size())
            .boxed()
            .flatMap(id -> readings(name(id, places), places.get(id).get(table), keys)));
  }

  private static Stream<List<String>> readings(String name, JsonTree table, List<String> keys) {
    return IntStream.range(0, table.get("time").items().size())
        .mapToObj(i -> row(name, keys.stream().map(key -> table.get(key).item(i).text())));
  }

  private static String name(int id, List<JsonTree> places) {
    return places.size() == 1 ? "" : Integer.toString(id);
  }

  private static List<String> row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }
}
