package org.hushwatt.fleet;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hushwatt.node.mqtt.NodeId;

/** Keeps the broker's outage from being blamed on nodes that have not yet had time to come back. */
final class Outages {
  /** A node's default longest wait between two attempts to connect. */
  private static final Duration LONGEST_RETRY = Duration.ofSeconds(60);

  private static final Duration SLACK = Duration.ofSeconds(10);

  private final Map<NodeId, Instant> excusedSince = new HashMap<>();
  private Duration reconnecting = Duration.ZERO;

  /** The broker answers again. Nodes that were absent before it went get no excuse. */
  void ended(FleetHealth before, Instant now) {
    // A node's waits double, so its next is at most twice the time that it has been trying.
    Duration wait = Duration.between(before.confirmed(), now).abs().multipliedBy(2);
    reconnecting = (wait.compareTo(LONGEST_RETRY) < 0 ? wait : LONGEST_RETRY).plus(SLACK);
    excusedSince.clear();
    before.nodes().stream()
        .filter(node -> !isAbsent(node))
        .forEach(node -> excusedSince.put(node.node().id(), now));
  }

  List<NodeHealth> excuse(List<NodeHealth> nodes) {
    return nodes.stream().map(this::excuse).toList();
  }

  private NodeHealth excuse(NodeHealth node) {
    Instant back = excusedSince.get(node.node().id());
    if (back == null) {
      return node;
    }
    // A visit that was due after the outage was not missed because of it.
    boolean over =
        node.now().isAfter(back.plus(node.timeToReappear(reconnecting)))
            || node.dueBack().filter(back::isBefore).isPresent()
            || (!isAbsent(node) && node.lastHeard().filter(back::isBefore).isPresent());
    if (over) {
      excusedSince.remove(node.node().id());
    }
    return over || !isAbsent(node)
        ? node
        : node.unknown("not heard from since the broker came back", node.now());
  }

  private static boolean isAbsent(NodeHealth node) {
    return node.health() == Health.STALE || node.health() == Health.OFFLINE;
  }
}
