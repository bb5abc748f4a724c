package org.hushwatt.fleet.dashboard;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.TelemetryRecord;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;

/**
 * Follows a fleet on a thread of its own, through any loss of the broker, and keeps its history.
 */
final class FleetMonitor implements AutoCloseable {
  private static final Duration REFRESH = Duration.ofMillis(500);
  private static final Duration RETRY = Duration.ofSeconds(2);

  /** Long enough for nodes to come back to a broker that has lost its retained messages. */
  private static final Duration KEPT_WHEN_UNLISTED = Duration.ofMinutes(10);

  private final Broker broker;
  private final Topics topics;
  private final Consumer<String> notices;
  private final Map<NodeId, NodeHistory> histories = new ConcurrentHashMap<>();
  private final Thread thread = new Thread(this::run, "fleet monitor");
  private final CountDownLatch firstResult = new CountDownLatch(1);
  private volatile FleetSnapshot snapshot;

  FleetMonitor(Broker broker, Topics topics, Consumer<String> notices) {
    this.broker = broker;
    this.topics = topics;
    this.notices = notices;
    snapshot =
        new FleetSnapshot(Instant.now(), broker.toString(), List.of(), Optional.of("connecting"));
  }

  /** Returns once the fleet has been read, or the first attempt has failed. */
  void start() throws InterruptedException {
    thread.setDaemon(true);
    thread.start();
    firstResult.await();
  }

  FleetSnapshot snapshot() {
    return snapshot;
  }

  Optional<NodeHistory> history(NodeId node) {
    return Optional.ofNullable(histories.get(node));
  }

  private void run() {
    try {
      while (true) {
        follow();
        Thread.sleep(RETRY.toMillis());
      }
    } catch (InterruptedException closed) {
      firstResult.countDown();
    }
  }

  private void follow() throws InterruptedException {
    try (Fleet fleet = Fleet.following(broker, topics, List.of())) {
      fleet.onMessage(message -> record(fleet, message));
      do {
        refresh(fleet.health(List.of()));
        firstResult.countDown();
      } while (!fleet.await(REFRESH, () -> false));
    } catch (IOException | RuntimeException e) {
      FleetSnapshot last = snapshot;
      String trouble = e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString();
      if (!last.trouble().equals(Optional.of(trouble))) {
        notices.accept(trouble + "; trying again");
      }
      snapshot = new FleetSnapshot(last.time(), last.broker(), last.nodes(), Optional.of(trouble));
      firstResult.countDown();
    }
  }

  private void refresh(List<NodeHealth> nodes) {
    Instant now = Instant.now();
    for (NodeHealth node : nodes) {
      histories.computeIfAbsent(node.node().id(), id -> new NodeHistory(node)).observe(node);
    }
    Duration kept = histories.size() > Fleet.MAX_NODES ? RETRY : KEPT_WHEN_UNLISTED;
    histories.values().removeIf(history -> history.lastListed().plus(kept).isBefore(now));
    snapshot = new FleetSnapshot(now, broker.toString(), nodes, Optional.empty());
  }

  private void record(Fleet fleet, Message message) {
    Optional<NodeId> node = topics.nodeOf(message.topic(), Leaf.TELEMETRY);
    Optional<TelemetryRecord> record =
        node.flatMap(id -> TelemetryRecord.fromJson(message.payload()));
    if (record.isEmpty() || message.retained()) {
      return;
    }
    NodeHealth health = fleet.health(node.orElseThrow());
    if (health.node().isSeen()) {
      histories
          .computeIfAbsent(health.node().id(), id -> new NodeHistory(health))
          .add(record.get(), health.node(), health.now());
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
