package org.hushwatt.console.fleet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Style;
import org.hushwatt.console.cli.Terminal;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.rollout.Rollout;
import org.hushwatt.node.mqtt.PolicyStatus;

/** The status of some nodes, for people or for programs. */
record FleetTable(List<NodeView> nodes) {
  private static final int DIGEST_SHOWN = 8;

  /** The summary first, so that it stays on a screen that is too short for the fleet. */
  List<String> lines(Terminal terminal) {
    Columns table =
        new Columns("Node", "Link", "State", "Version", "Table", "Battery", "Rate", "Missed", "")
            .right(3, 5, 6, 7);
    for (NodeView node : nodes) {
      Optional<PolicyStatus> status = node.status();
      table.row(
          node.id(),
          terminal.paint(node.isOnline() ? Style.GOOD : Style.WARNING, link(node)),
          status.map(known -> known.state().toString()).orElse("-"),
          status.map(known -> Long.toString(known.version())).orElse("-"),
          brief(status.flatMap(PolicyStatus::digest)),
          figure(node, "battery_percent", "%.0f%%"),
          figure(node, "secrecy_rate", "%.3f"),
          figure(node, "missed_slots", "%.0f"),
          notes(node, terminal));
    }
    long online = nodes.stream().filter(NodeView::isOnline).count();
    long refusing = nodes.stream().filter(node -> node.refusal().isPresent()).count();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s, %d online%s"
            .formatted(
                Rollout.nodes(nodes.size()),
                online,
                refusing == 0 ? "" : ", " + refusing + " with a refusal"));
    if (!nodes.isEmpty()) {
      lines.addAll(table.lines(terminal));
    }
    return lines;
  }

  JsonObject toJson() {
    return new JsonObject().put("nodes", nodes.stream().map(FleetTable::toJson).toList());
  }

  private static JsonObject toJson(NodeView node) {
    Optional<PolicyStatus> status = node.status();
    return new JsonObject()
        .put("node", node.id())
        .put("availability", link(node))
        .put("state", status.map(PolicyStatus::state))
        .put("version", status.map(PolicyStatus::version))
        .put("highest_version", status.map(PolicyStatus::highestVersion))
        .put("digest", status.flatMap(PolicyStatus::digest))
        .put("previous_digest", status.flatMap(PolicyStatus::previousDigest))
        .put("refused", node.refusal().map(FleetTable::toJson))
        .put("problem", status.flatMap(PolicyStatus::problem))
        .put("waiting_version", node.hasOfferWaiting() ? node.offered() : null)
        .put("telemetry", node.telemetry().isEmpty() ? null : node.telemetry());
  }

  private static JsonObject toJson(PolicyStatus.Refusal refusal) {
    return new JsonObject()
        .put("version", refusal.version().isPresent() ? refusal.version().getAsLong() : null)
        .put("reason", refusal.reason())
        .put("detail", refusal.detail());
  }

  private static String link(NodeView node) {
    return node.availability().name().toLowerCase(Locale.ROOT);
  }

  private static String notes(NodeView node, Terminal terminal) {
    List<String> notes = new ArrayList<>();
    node.refusal()
        .ifPresent(
            refusal -> {
              String what =
                  refusal.version().isPresent()
                      ? "version " + refusal.version().getAsLong()
                      : "an offer";
              notes.add(terminal.paint(Style.BAD, "refused " + what + ": " + refusal.reason()));
            });
    node.status()
        .flatMap(PolicyStatus::problem)
        .ifPresent(problem -> notes.add(terminal.paint(Style.BAD, problem)));
    if (node.hasOfferWaiting()) {
      notes.add("version " + node.offered() + " is waiting");
    }
    return String.join("; ", notes);
  }

  private static String figure(NodeView node, String key, String format) {
    double value = node.figure(key);
    return node.isOnline() && !Double.isNaN(value) ? format.formatted(value) : "-";
  }

  static String brief(Optional<String> digest) {
    return digest.map(full -> full.substring(0, Math.min(full.length(), DIGEST_SHOWN))).orElse("-");
  }
}
