package org.hushwatt.console.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.PolicyStatus.Refusal;
import org.hushwatt.node.mqtt.PolicyStatus.State;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.TableException;

/** Nodes that answer offers as a test tells them to, under a prefix of their own. */
@SuppressWarnings("FutureReturnValueIgnored")
final class ScriptedFleet implements AutoCloseable {
  enum Habit {
    COMMITS,
    REFUSES,
    REVERTS,
    STAYS_ON_TRIAL,
    DIES_ON_TRIAL,
    IGNORES,
    HAS_NO_RADIO,
    HAS_NO_GAUGE,
    /** Left online on the broker, and sends nothing. */
    IS_DEAD,
    /** Has just taken someone else's table under the version that it is offered. */
    TOOK_ANOTHER,
    SLEEPS
  }

  private final Topics topics;
  private final Connection connection;
  private final Map<NodeId, Habit> habits = new ConcurrentHashMap<>();
  private final Map<NodeId, PolicyStatus> statuses = new ConcurrentHashMap<>();

  private final Map<NodeId, NodeReport> reports = new ConcurrentHashMap<>();
  private final ScheduledExecutorService reporter = Executors.newSingleThreadScheduledExecutor();

  /** The latest offer that each node was sent. */
  final Map<String, SignedTable> offers = new ConcurrentHashMap<>();

  ScriptedFleet(String url, Topics topics) throws IOException, InterruptedException {
    this.topics = topics;
    connection = Broker.at(url).connect(SignedTable.MAX_BYTES, this::answer);
    connection.subscribe(topics.ofAll(Leaf.DESIRED)).join();
    reporter.scheduleAtFixedRate(
        () -> habits.forEach(this::sendTelemetry), 0, 200, TimeUnit.MILLISECONDS);
  }

  /** As a node of the first release does, but more often than its stated interval. */
  private void sendTelemetry(NodeId id, Habit habit) {
    if (habit != Habit.SLEEPS && habit != Habit.IS_DEAD) {
      String battery = habit == Habit.HAS_NO_GAUGE ? "null" : "50";
      String json = "{\"slots\":100,\"interval_s\":10,\"battery_min_percent\":" + battery + "}";
      connection.publish(new Message(topics.of(id, Leaf.TELEMETRY), json.getBytes(UTF_8), false));
    }
  }

  /** Adds a node that retains a report, written at this time. */
  ScriptedFleet reporting(
      String name, Habit habit, Instant time, Optional<NodeReport.Sleep> sleep) {
    reports.put(
        new NodeId(name),
        new NodeReport(
            Optional.of(time),
            Duration.ofSeconds(10),
            Map.of(),
            57,
            0.49,
            1000,
            0.5,
            Optional.of("9.9"),
            2,
            Optional.of(time.plus(Duration.ofHours(12 * 24 + 12))),
            sleep));
    return node(name, habit);
  }

  /** Adds a node, or changes its habit. */
  ScriptedFleet node(String name, Habit habit) {
    NodeId id = new NodeId(name);
    var none = Optional.<String>empty();
    var problem = habit == Habit.HAS_NO_RADIO ? Optional.of("it waits for the radio") : none;
    statuses.putIfAbsent(
        id, new PolicyStatus(0, State.SILENT, 0, none, none, Optional.empty(), problem));
    habits.put(id, habit);
    report(id, statuses.get(id));
    connection.publish(availability(id, habit != Habit.SLEEPS)).join();
    return this;
  }

  private Message availability(NodeId id, boolean online) {
    return Message.retained(topics.of(id, Leaf.AVAILABILITY), online ? "online" : "offline");
  }

  private void answer(Message message) {
    NodeId id = topics.nodeOf(message.topic(), Leaf.DESIRED).orElseThrow();
    if (message.payload().length == 0) {
      offers.remove(id.name());
      return;
    }
    SignedTable offer;
    try {
      offer = SignedTable.readUnverified(message.payload());
    } catch (TableException e) {
      throw new AssertionError(e);
    }
    offers.put(id.name(), offer);
    switch (habits.getOrDefault(id, Habit.SLEEPS)) {
      case COMMITS, HAS_NO_GAUGE -> take(id, offer, State.ACTIVE);
      case STAYS_ON_TRIAL -> take(id, offer, State.TRIAL);
      case DIES_ON_TRIAL -> {
        take(id, offer, State.TRIAL);
        connection.publish(availability(id, false));
      }
      case REFUSES -> refuse(id, offer, statuses.get(id).highestVersion(), "bad_signature");
      case REVERTS -> refuse(id, offer, offer.version(), "battery_floor");
      case TOOK_ANOTHER -> take(id, offer.version(), "0123abcd".repeat(8), State.TRIAL);
      case IGNORES, HAS_NO_RADIO, IS_DEAD, SLEEPS -> {}
    }
  }

  private void take(NodeId id, SignedTable offer, State state) {
    take(id, offer.version(), offer.table().digest(), state);
  }

  private void take(NodeId id, long version, String digest, State state) {
    report(
        id,
        new PolicyStatus(
            version,
            state,
            version,
            Optional.of(digest),
            statuses.get(id).digest(),
            Optional.empty(),
            Optional.empty()));
  }

  private void refuse(NodeId id, SignedTable offer, long highest, String reason) {
    PolicyStatus old = statuses.get(id);
    var refusal = new Refusal(OptionalLong.of(offer.version()), reason, "as scripted");
    report(
        id,
        new PolicyStatus(
            old.version(),
            old.state(),
            highest,
            old.digest(),
            old.previousDigest(),
            Optional.of(refusal),
            Optional.empty()));
  }

  private void report(NodeId id, PolicyStatus status) {
    statuses.put(id, status);
    byte[] json = reports.containsKey(id) ? reports.get(id).toJson(status) : status.toJson();
    connection.publish(new Message(topics.of(id, Leaf.STATUS), json, true));
  }

  @Override
  public void close() {
    reporter.shutdownNow();
    connection.close();
  }
}
