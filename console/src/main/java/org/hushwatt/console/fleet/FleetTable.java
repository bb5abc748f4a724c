package org.hushwatt.console.fleet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Style;
import org.hushwatt.console.cli.Terminal;
import org.hushwatt.fleet.Health;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.fleet.NodeStatus;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.fleet.Times;
import org.hushwatt.fleet.rollout.Rollout;
import org.hushwatt.node.mqtt.NodeReport;

/** The status of some nodes, for people or for programs. */
record FleetTable(List<NodeHealth> nodes) {
  /** The summary first, so that it stays on a screen that is too short for the fleet. */
  List<String> lines(Terminal terminal) {
    List<String> lines = new ArrayList<>(List.of(summary()));
    Columns table =
        new Columns(
                "Node",
                "Health",
                "State",
                "Version",
                "Table",
                "Heard",
                "Battery",
                "Earned",
                "Promised",
                "Agent",
                "Cert",
                "")
            .right(3, 5, 6, 7, 8, 10);
    for (NodeHealth health : nodes) {
      NodeView node = health.node();
      table.row(
          node.id(),
          terminal.paint(style(health.health()), health.health().toString()),
          node.status().map(known -> known.state().toString()).orElse("-"),
          node.status().map(known -> Long.toString(known.version())).orElse("-"),
          node.digest().map(TableFile::shortDigest).orElse("-"),
          health
              .lastHeard()
              .map(date -> Times.span(Duration.between(date, health.now())))
              .orElse("-"),
          figure("%.0f%%", node.batteryPercent()),
          rate(node, node.earnedRate()),
          rate(node, node.promisedRate()),
          node.report().flatMap(NodeReport::agentVersion).orElse("-"),
          health.certificateDaysLeft().map(days -> days + " d").orElse("-"),
          notes(health, terminal));
    }
    if (!nodes.isEmpty()) {
      lines.addAll(table.lines(terminal));
    }
    return lines;
  }

  private static String rate(NodeView node, double rate) {
    double shown = node.shown(rate);
    return figure(node.hertz() > 0 ? shown < 100 ? "%.2f bit/s" : "%,.0f bit/s" : "%.3f", shown);
  }

  private String summary() {
    long refusing = nodes.stream().filter(health -> health.node().refusal().isPresent()).count();
    Map<Health, Long> counts = new TreeMap<>(Comparator.reverseOrder());
    nodes.forEach(health -> counts.merge(health.health(), 1L, Long::sum));
    return "%s, %d online%s%s"
        .formatted(
            Rollout.nodes(nodes.size()),
            nodes.stream().filter(NodeHealth::seemsOnline).count(),
            refusing == 0 ? "" : ", " + refusing + " with a refusal",
            counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", ", counts.isEmpty() ? "" : ": ", "")));
  }

  JsonObject toJson() {
    return new JsonObject().put("nodes", nodes.stream().map(NodeStatus::new).toList());
  }

  private static String notes(NodeHealth health, Terminal terminal) {
    List<String> notes = new ArrayList<>();
    if (!health.cause().isEmpty()) {
      notes.add(terminal.paint(style(health.health()), health.cause()));
    }
    notes.addAll(new NodeStatus(health).notes());
    return String.join("; ", notes);
  }

  private static Style style(Health health) {
    return switch (health) {
      case OK -> Style.GOOD;
      case ASLEEP -> Style.ACCENT;
      case STALE, OFFLINE, UNKNOWN -> Style.WARNING;
      case FAULT -> Style.BAD;
    };
  }

  private static String figure(String format, double value) {
    return Double.isFinite(value) ? format.formatted(value) : "-";
  }
}
