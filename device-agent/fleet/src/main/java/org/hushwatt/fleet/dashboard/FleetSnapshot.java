package org.hushwatt.fleet.dashboard;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hushwatt.fleet.Health;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.TableFile;
import org.jspecify.annotations.Nullable;

/**
 * The fleet at one moment.
 *
 * @param nodes the unwell first. Without the broker, they are as they were last seen.
 * @param trouble why there is no connection to the broker; empty while there is one
 */
record FleetSnapshot(
    Instant time, String broker, List<NodeHealth> nodes, Optional<String> trouble) {
  /** The page's word for a node that may be well, but has not yet been heard. */
  private static final String LISTENING = "listening";

  private static final Comparator<NodeHealth> UNWELL_FIRST =
      Comparator.comparing((NodeHealth node) -> node.unproven() ? Health.OK : node.health())
          .thenComparing(node -> node.node().refusal().isEmpty())
          .thenComparing(node -> node.node().id());

  FleetSnapshot {
    nodes = nodes.stream().sorted(UNWELL_FIRST).toList();
  }

  static String label(NodeHealth node) {
    return node.unproven() ? LISTENING : node.health().toString();
  }

  /** The figures for the top of the page. */
  Map<String, @Nullable Object> summary() {
    List<NodeView> heard =
        nodes.stream()
            .filter(node -> node.health().isWell() || node.health() == Health.FAULT)
            .map(NodeHealth::node)
            .toList();
    List<NodeView> earning =
        heard.stream().filter(node -> node.earnedRate() >= 0 && node.promisedRate() > 0).toList();
    double[] batteries =
        heard.stream()
            .mapToDouble(NodeView::batteryPercent)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double[] tenths = new double[10];
    for (double battery : batteries) {
      tenths[(int) Math.max(0, Math.min(9, battery / 10))]++;
    }
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("time", time.toEpochMilli());
    json.put("broker", broker);
    json.put("trouble", trouble);
    json.put("total", nodes.size());
    json.put(
        "counts",
        nodes.stream().collect(Collectors.groupingBy(FleetSnapshot::label, Collectors.counting())));
    json.put(
        "earned_rate",
        earning.stream().mapToDouble(NodeView::earnedRate).average().orElse(Double.NaN));
    json.put(
        "promised_rate",
        earning.stream().mapToDouble(NodeView::promisedRate).average().orElse(Double.NaN));
    json.put("median_battery", batteries.length == 0 ? null : batteries[batteries.length / 2]);
    json.put("battery_tenths", tenths);
    json.put("tables", commonestTables());
    return json;
  }

  private List<Map<String, Object>> commonestTables() {
    Map<String, Long> counts = new TreeMap<>();
    nodes.forEach(
        node ->
            counts.merge(
                node.node().digest().map(TableFile::shortDigest).orElse(""), 1L, Long::sum));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(3)
        .map(table -> Map.<String, Object>of("digest", table.getKey(), "nodes", table.getValue()))
        .toList();
  }
}
