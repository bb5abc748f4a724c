package org.hushwatt.console.fleet;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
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
    SLEEPS
  }

  private final Topics topics;
  private final Connection connection;
  private final Map<NodeId, Habit> habits = new ConcurrentHashMap<>();
  private final Map<NodeId, PolicyStatus> statuses = new ConcurrentHashMap<>();

  /** The latest offer that each node was sent. */
  final Map<String, SignedTable> offers = new ConcurrentHashMap<>();

  ScriptedFleet(String url, Topics topics) throws IOException, InterruptedException {
    this.topics = topics;
    connection = Broker.at(url).connect(SignedTable.MAX_BYTES, this::answer);
    connection.subscribe(topics.ofAll(Leaf.DESIRED)).join();
  }

  /** Adds a node, or changes its habit. */
  ScriptedFleet node(String name, Habit habit) {
    NodeId id = new NodeId(name);
    habits.put(id, habit);
    var none = Optional.<String>empty();
    var problem = habit == Habit.HAS_NO_RADIO ? Optional.of("it waits for the radio") : none;
    statuses.putIfAbsent(
        id, new PolicyStatus(0, State.SILENT, 0, none, none, Optional.empty(), problem));
    report(id, statuses.get(id));
    connection.publish(availability(id, habit != Habit.SLEEPS)).join();
    return this;
  }

  private Message availability(NodeId id, boolean online) {
    return Message.retained(topics.of(id, Leaf.AVAILABILITY), online ? "online" : "offline");
  }

  private void answer(Message message) {
    NodeId id = topics.nodeOf(message.topic(), Leaf.DESIRED).orElseThrow();
    SignedTable offer;
    try {
      offer = SignedTable.readUnverified(message.payload());
    } catch (TableException e) {
      throw new AssertionError(e);
    }
    offers.put(id.name(), offer);
    switch (habits.getOrDefault(id, Habit.SLEEPS)) {
      case COMMITS -> take(id, offer, State.ACTIVE);
      case STAYS_ON_TRIAL -> take(id, offer, State.TRIAL);
      case DIES_ON_TRIAL -> {
        take(id, offer, State.TRIAL);
        connection.publish(availability(id, false));
      }
      case REFUSES -> refuse(id, offer, statuses.get(id).highestVersion(), "bad_signature");
      case REVERTS -> refuse(id, offer, offer.version(), "battery_floor");
      case IGNORES, HAS_NO_RADIO, SLEEPS -> {}
    }
  }

  private void take(NodeId id, SignedTable offer, State state) {
    report(
        id,
        new PolicyStatus(
            offer.version(),
            state,
            offer.version(),
            Optional.of(offer.table().digest()),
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
    connection.publish(new Message(topics.of(id, Leaf.STATUS), status.toJson(), true));
  }

  @Override
  public void close() {
    connection.close();
  }
}
