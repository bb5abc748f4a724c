package org.hushwatt.fleet.dashboard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.hushwatt.fleet.FleetHealth;
import org.hushwatt.fleet.Health;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.TableFile;
import org.jspecify.annotations.Nullable;

/** The figures for the top of the page. Rates and batteries cover the nodes that are heard. */
final class FleetSummary {
  private static final int TABLES_SHOWN = 3;

  private FleetSummary() {}

  static Map<String, @Nullable Object> of(FleetHealth fleet) {
    List<NodeHealth> nodes = fleet.nodes();
    List<NodeView> heard =
        nodes.stream()
            .filter(node -> node.health().isWell() || node.health() == Health.FAULT)
            .map(NodeHealth::node)
            .toList();
    List<NodeView> earning = heard.stream().filter(node -> node.earnedRate() >= 0).toList();
    List<NodeView> promised = earning.stream().filter(node -> node.shareOfPromise() >= 0).toList();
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
    json.put("time", fleet.time().toEpochMilli());
    json.put("confirmed", fleet.confirmed().toEpochMilli());
    json.put("trouble", fleet.trouble());
    json.put("total", nodes.size());
    json.put("attention", nodes.stream().filter(NodeHealth::needsAttention).count());
    json.put(
        "counts",
        nodes.stream().collect(Collectors.groupingBy(NodeHealth::health, Collectors.counting())));
    json.put("earned_rate", mean(earning, NodeView::earnedRate));
    json.put("earned_bit_s", mean(earning, node -> node.earnedRate() * node.hertz()));
    json.put("earning_nodes", earning.size());
    json.put("promised_rate", mean(promised, NodeView::promisedRate));
    json.put("promised_nodes", promised.size());
    json.put(
        "share_of_promise",
        mean(promised, NodeView::earnedRate) / mean(promised, NodeView::promisedRate));
    json.put("median_battery", median(batteries));
    json.put("battery_tenths", tenths);
    json.put("tables", commonestTables(nodes));
    return json;
  }

  private static double mean(List<NodeView> nodes, ToDoubleFunction<NodeView> figure) {
    return nodes.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }

  private static double median(double[] sorted) {
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }

  private static List<Map<String, Object>> commonestTables(List<NodeHealth> nodes) {
    Map<String, Long> counts = new TreeMap<>();
    nodes.forEach(
        node ->
            counts.merge(
                node.node().digest().map(TableFile::shortDigest).orElse(""), 1L, Long::sum));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(TABLES_SHOWN)
        .map(table -> Map.<String, Object>of("digest", table.getKey(), "nodes", table.getValue()))
        .toList();
  }
}
