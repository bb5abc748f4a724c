package org.hushwatt.compatibility;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.hushwatt.node.Node;
import org.hushwatt.node.NodeBuilder;
import org.hushwatt.node.NodeClock;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.Network;

/** Stands in for a node's broker and its clock, and notes what the node asks of it. */
final class StandInBroker implements Network, Connection, NodeClock {
  final Set<String> facts = new TreeSet<>();
  final List<Message> published = new ArrayList<>();
  private Consumer<Message> toNode = message -> {};
  private long seconds;

  /** Gives the node this broker and clock, and slots of a second. */
  NodeBuilder serve(NodeBuilder node) {
    return node.slot(Duration.ofSeconds(1)).clock(this).broker(this);
  }

  void deliver(Message message) {
    toNode.accept(message);
  }

  void pass(Node node, int slots) {
    for (int slot = 0; slot < slots; slot++, seconds++) {
      node.tick();
      node.serve();
    }
  }

  @Override
  public Connection open(
      String clientId, Optional<Message> will, int maxPayloadBytes, Consumer<Message> listener) {
    facts.add("client id: " + clientId);
    will.ifPresent(last -> facts.add("will: " + last.topic() + " " + last.text()));
    toNode = listener;
    return this;
  }

  @Override
  public CompletableFuture<Void> opened() {
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<String> ended() {
    return new CompletableFuture<>();
  }

  @Override
  public CompletableFuture<Void> publish(Message message) {
    published.add(message);
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<Void> subscribe(String filter) {
    facts.add("subscription: " + filter);
    return completedFuture(null);
  }

  @Override
  public void close() {}

  @Override
  public long nanos() {
    return Duration.ofSeconds(seconds).toNanos();
  }

  @Override
  public long epochMillis() {
    return 1_780_000_000_000L + 1000 * seconds;
  }
}
