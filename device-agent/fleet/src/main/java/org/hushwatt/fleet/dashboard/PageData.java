package org.hushwatt.fleet.dashboard;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hushwatt.fleet.FleetHealth;
import org.hushwatt.node.mqtt.Json;
import org.jspecify.annotations.Nullable;

/**
 * The JSON that the page asks for. It gets one screen of nodes, so a large fleet costs it nothing.
 */
final class PageData {
  private static final int DEFAULT_ROWS = 50;
  private static final int MAX_ROWS = 1000;

  private PageData() {}

  /**
   * The query may have {@code search}, {@code health}, {@code sort}, a {@code page} from 1 of so
   * many {@code rows}, and a {@code node} to detail.
   */
  static byte[] of(FleetMonitor monitor, Map<String, String> query) {
    FleetHealth fleet = monitor.health();
    String search = query.getOrDefault("search", "").strip().toLowerCase(Locale.ROOT);
    String health = query.getOrDefault("health", "");
    List<NodeRow> all = fleet.nodes().stream().map(NodeRow::new).toList();
    List<NodeRow> matching =
        all.stream()
            .filter(row -> health.isEmpty() || row.health().health().toString().equals(health))
            .filter(row -> search.isEmpty() || row.shows(search))
            // Equal rows stay in the order of their names.
            .sorted(NodeRow.order(query.getOrDefault("sort", "")))
            .toList();
    int rows = Math.min(MAX_ROWS, number(query.getOrDefault("rows", ""), DEFAULT_ROWS));
    int pages = Math.max(1, (matching.size() + rows - 1) / rows);
    int page = Math.min(pages, number(query.getOrDefault("page", ""), 1));
    int skipped = (page - 1) * rows;
    List<NodeRow> shown = matching.stream().skip(skipped).limit(rows).toList();
    String chosen = query.getOrDefault("node", "");
    Optional<NodeRow> detailed =
        chosen.isEmpty()
            ? shown.stream().findFirst()
            : all.stream().filter(row -> row.name().equals(chosen)).findAny();

    Map<String, @Nullable Object> json = FleetSummary.of(fleet);
    json.put("broker", monitor.broker());
    json.put("matching", matching.size());
    json.put("page", page);
    json.put("skipped", skipped);
    json.put(
        "nodes",
        shown.stream()
            .map(row -> with(monitor, row, "sparkline", NodeHistory::sparkline))
            .toList());
    json.put("detail", detailed.map(row -> with(monitor, row, "history", NodeHistory::toJson)));
    return Json.write(json);
  }

  private static int number(String text, int otherwise) {
    return text.matches("[1-9]\\d{0,8}") ? Integer.parseInt(text) : otherwise;
  }

  private static Map<String, @Nullable Object> with(
      FleetMonitor monitor, NodeRow row, String key, Function<NodeHistory, Object> part) {
    Map<String, @Nullable Object> json = row.toJson();
    json.put(key, monitor.history(row.node().id()).map(part));
    return json;
  }
}
