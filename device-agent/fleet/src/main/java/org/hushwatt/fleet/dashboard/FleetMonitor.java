package org.hushwatt.fleet.dashboard;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hushwatt.fleet.FleetHealth;
import org.hushwatt.fleet.FleetWatch;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.TelemetryRecord;
import org.hushwatt.node.mqtt.Topics;

/** Watches a fleet, and keeps each node's history. */
final class FleetMonitor implements AutoCloseable {
  private final Broker broker;
  private final FleetWatch watch;
  private final Consumer<String> notices;
  private final Map<NodeId, NodeHistory> histories = new ConcurrentHashMap<>();

  FleetMonitor(Broker broker, Topics topics, Consumer<String> notices) {
    this.broker = broker;
    this.notices = notices;
    watch = new FleetWatch(broker, topics, List.of());
  }

  /** Returns once the fleet has been read, or the first attempt has failed. */
  void start() throws InterruptedException {
    watch.start(this::observe, this::record);
  }

  Broker broker() {
    return broker;
  }

  FleetHealth health() {
    return watch.health();
  }

  Optional<NodeHistory> history(NodeId node) {
    return Optional.ofNullable(histories.get(node));
  }

  private void observe(FleetHealth fleet) {
    fleet.trouble().ifPresent(trouble -> notices.accept(trouble + "; trying again"));
    fleet.nodes().forEach(node -> historyOf(node).observe(node));
    var listed = fleet.nodes().stream().map(node -> node.node().id()).collect(Collectors.toSet());
    // A node whose first record came after this judgement is not yet listed.
    histories
        .entrySet()
        .removeIf(
            kept ->
                !listed.contains(kept.getKey()) && kept.getValue().isOlderThan(fleet.confirmed()));
  }

  private void record(TelemetryRecord record, NodeHealth node) {
    if (node.node().isSeen()) {
      historyOf(node).add(record, node.node(), node.now());
    }
  }

  private NodeHistory historyOf(NodeHealth node) {
    return histories.computeIfAbsent(node.node().id(), id -> new NodeHistory(node));
  }

  @Override
  public void close() {
    watch.close();
  }
}
