package org.hushwatt.fleet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;

/** Clears what the broker retains of nodes that have left the fleet. */
public record Retirement(Broker broker, Topics topics, Topics discovery) {
  /**
   * Clears each node's topics and its sensors in Home Assistant, and checks that they are gone.
   *
   * @param force also forgets a node that is connected, which will then appear again, or of which
   *     the broker holds nothing
   * @return the topics that were cleared, by node
   */
  public Map<NodeId, List<String>> forget(List<NodeId> nodes, boolean force)
      throws IOException, InterruptedException {
    Map<NodeId, List<String>> retained = retained(nodes, !force);
    List<NodeId> absent = nodes.stream().filter(node -> !retained.containsKey(node)).toList();
    try (Fleet fleet = new Fleet(broker, topics)) {
      // A dashboard lists a node that the broker has lost until it sees these two cleared.
      fleet.clear(absent.stream().flatMap(this::ownTopics).toList());
      if (!absent.isEmpty() && !force) {
        throw new FleetException(
            "the broker holds nothing of %s, so nothing was cleared; a dashboard that listed it drops it"
                .formatted(absent.get(0)));
      }
      fleet.clear(retained.values().stream().flatMap(List::stream).toList());
    }
    absent.forEach(node -> retained.put(node, List.of()));
    // MQTT 3.1.1 acknowledges a message that the rules deny, so only a new subscription can tell.
    // A running node may already have sent its next status.
    List<String> left =
        retained(nodes, false).values().stream()
            .flatMap(List::stream)
            .filter(topic -> !force || topics.nodeOf(topic, Leaf.STATUS).isEmpty())
            .toList();
    if (!left.isEmpty()) {
      throw new FleetException(
          ("the broker still holds %s; its rules must let the operator write %s and %s,"
                  + " and the node must be stopped")
              .formatted(left.get(0), topics.ofAll(Leaf.AVAILABILITY), topics.ofAll(Leaf.STATUS)));
    }
    return retained;
  }

  private Stream<String> ownTopics(NodeId node) {
    return Stream.of(topics.of(node, Leaf.AVAILABILITY), topics.of(node, Leaf.STATUS));
  }

  private Map<NodeId, List<String>> retained(List<NodeId> nodes, boolean requireGone)
      throws IOException, InterruptedException {
    Map<String, NodeId> owners = new ConcurrentHashMap<>();
    Set<NodeId> named = Set.copyOf(nodes);
    try (Fleet fleet = new Fleet(broker, topics)) {
      fleet.onMessage(
          message ->
              owner(message)
                  .filter(named::contains)
                  .ifPresent(id -> owners.put(message.topic(), id)));
      fleet.followIfAllowed(nodes.stream().map(this::sensorsOf).distinct().toList());
      fleet.follow(nodes, Leaf.values());
      if (requireGone) {
        requireGone(fleet, nodes);
      }
    }
    Map<NodeId, List<String>> retained = new TreeMap<>();
    new TreeMap<>(owners)
        .forEach((topic, id) -> retained.computeIfAbsent(id, key -> new ArrayList<>()).add(topic));
    return retained;
  }

  private static void requireGone(Fleet fleet, List<NodeId> nodes)
      throws IOException, InterruptedException {
    fleet.awaitEvidence(nodes);
    for (NodeHealth health : fleet.health(nodes)) {
      if (health.seemsOnline()) {
        throw new FleetException(
            health.node().id()
                + " is still running, and would appear again; stop it first, or give --force");
      }
    }
  }

  /** Home Assistant allows no dot in a topic. */
  private String sensorsOf(NodeId node) {
    return discovery.prefix() + "/+/" + node.name().replace('.', '_') + "/+/config";
  }

  /** A sensor is matched by its content: another fleet may have a node of the same name. */
  private Optional<NodeId> owner(Message message) {
    if (!message.retained() || message.payload().length == 0) {
      return Optional.empty();
    }
    String topic =
        message.topic().endsWith("/config")
            ? String.valueOf(Json.read(message.payload()).orElse(Map.of()).get("state_topic"))
            : message.topic();
    return Stream.of(Leaf.values()).flatMap(leaf -> topics.nodeOf(topic, leaf).stream()).findAny();
  }
}
