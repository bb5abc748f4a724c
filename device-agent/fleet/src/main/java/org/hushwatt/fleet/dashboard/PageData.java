package org.hushwatt.fleet.dashboard;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.fleet.NodeStatus;
import org.hushwatt.fleet.TableFile;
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
   * The query may have {@code search}, {@code health}, {@code rows} and a {@code node} to detail.
   */
  static byte[] of(FleetMonitor monitor, Map<String, String> query) {
    FleetSnapshot fleet = monitor.snapshot();
    String search = query.getOrDefault("search", "").strip().toLowerCase(Locale.ROOT);
    String health = query.getOrDefault("health", "");
    String rows = query.getOrDefault("rows", "");
    List<NodeHealth> matching =
        fleet.nodes().stream()
            .filter(node -> health.isEmpty() || FleetSnapshot.label(node).equals(health))
            .filter(node -> search.isEmpty() || searchText(node).contains(search))
            .toList();
    String chosen = query.getOrDefault("node", "");
    Optional<NodeHealth> detailed =
        chosen.isEmpty()
            ? matching.stream().findFirst()
            : fleet.nodes().stream()
                .filter(node -> node.node().id().name().equals(chosen))
                .findAny();

    Map<String, @Nullable Object> json = fleet.summary();
    json.put("matching", matching.size());
    json.put(
        "nodes",
        matching.stream()
            .limit(
                rows.matches("\\d{1,9}")
                    ? Math.min(MAX_ROWS, Integer.parseInt(rows))
                    : DEFAULT_ROWS)
            .map(
                node ->
                    with(
                        node,
                        "sparkline",
                        monitor.history(node.node().id()).map(NodeHistory::sparkline)))
            .toList());
    json.put(
        "detail",
        detailed.map(
            node ->
                with(node, "history", monitor.history(node.node().id()).map(NodeHistory::toJson))));
    return Json.write(json);
  }

  private static String searchText(NodeHealth node) {
    return (node.node().id()
            + " "
            + node.cause()
            + " "
            + node.node().digest().map(TableFile::shortDigest).orElse(""))
        .toLowerCase(Locale.ROOT);
  }

  private static Map<String, @Nullable Object> with(NodeHealth node, String key, Object value) {
    NodeStatus status = new NodeStatus(node);
    Map<String, @Nullable Object> json = status.fields();
    json.remove("telemetry");
    json.put("health", FleetSnapshot.label(node));
    json.put("notes", status.notes());
    json.put(key, value);
    return json;
  }
}
