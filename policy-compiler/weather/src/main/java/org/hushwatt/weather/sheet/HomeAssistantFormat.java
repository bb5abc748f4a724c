package org.hushwatt.weather.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hushwatt.files.JsonTree;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/**
 * Home Assistant's history, in CSV or JSON: a row each time an entity's state changes. The CSV has
 * no units, so only the entity's name says what it measures.
 */
final class HomeAssistantFormat implements WeatherFormat {
  @Override
  public @Nullable Preamble preamble(FileHead head) {
    return head.column("entity_?id") >= 0 && head.column("state") >= 0
        ? new Preamble("Home Assistant", head.position(), StationFormats.zone(head), StampAt.START)
        : null;
  }

  @Override
  public String describe(String heading, FileHead head) {
    if (!heading.equalsIgnoreCase("state")) {
      return heading;
    }
    // A word with a digit is a model, a rating or a serial number, as in sensor.inverter_5kw_power.
    String entity =
        Arrays.stream(
                head.first()
                    .text(head.column("entity_?id"))
                    .replaceFirst("^\\w+\\.", "")
                    .split("_"))
            .map(word -> word.matches("k?w?m2") ? word : word.replaceFirst("^(?!pv).*\\d.*", ""))
            .collect(Collectors.joining("_"));
    int column = head.column("unit(_of_measurement)?");
    String unit = column < 0 ? "" : head.first().text(column);
    return unit.isEmpty() ? entity : entity + " (" + unit + ")";
  }

  @Override
  public List<String> columns(FileHead head) {
    return List.of("state");
  }

  @Override
  public boolean logsChanges() {
    return true;
  }

  /** A list for each entity, in which only the first state need name the entity and its unit. */
  @Override
  public Stream<List<String>> rows(JsonTree json) {
    if (json.item(0).item(0).get("entity_id").isEmpty()) {
      return Stream.empty();
    }
    return Stream.concat(
        Stream.of(List.of("entity_id", "state", "last_changed", "unit")),
        json.items().stream().flatMap(HomeAssistantFormat::states));
  }

  private static Stream<List<String>> states(JsonTree entity) {
    String name = entity.item(0).get("entity_id").text();
    String unit = entity.item(0).get("attributes", "unit_of_measurement").text();
    return entity.items().stream()
        .map(
            state ->
                List.of(name, state.get("state").text(), state.get("last_changed").text(), unit));
  }
}
