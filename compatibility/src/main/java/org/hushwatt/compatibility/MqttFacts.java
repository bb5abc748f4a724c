package org.hushwatt.compatibility;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.security.KeyPair;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.node.Node;
import org.hushwatt.node.NodeBuilder;
import org.hushwatt.node.NodeClock;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.Network;
import org.hushwatt.table.Keys;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;

/** Lists a node's topics and their payloads' keys, by standing in for its broker and its clock. */
final class MqttFacts implements Network, Connection, NodeClock {
  private final Set<String> facts = new TreeSet<>();
  private final List<Message> published = new ArrayList<>();
  private final KeyPair keys = Keys.generate();
  private Consumer<Message> toNode = message -> {};
  private long seconds;

  private MqttFacts() {}

  static Set<String> list(Checkout checkout) throws IOException {
    MqttFacts broker = new MqttFacts();
    broker.run(SteadyHardware.node("NODE", 10).inQuanta(), table(checkout, "quanta"));
    broker.run(SteadyHardware.node("NODE", 0.04), table(checkout, "real-units"));
    JsonShape shape = new JsonShape();
    for (Message message : broker.published) {
      String label = message.topic() + (message.retained() ? " (retained)" : "");
      if (message.text().startsWith("{")) {
        shape.add(label, message.text());
      } else {
        broker.facts.add(label + ": " + message.text());
      }
    }
    broker.facts.addAll(shape.facts());
    return broker.facts;
  }

  private static Table table(Checkout checkout, String scenario) {
    return Compiler.compile(Scenario.load(checkout.released("scenarios/" + scenario + ".toml")))
        .table();
  }

  /** The node starts on another table, takes this one, and refuses an old version of it. */
  private void run(NodeBuilder builder, Table table) {
    builder.slot(Duration.ofSeconds(1)).clock(this).broker(this).homeAssistant("homeassistant");
    builder.trust(List.of(keys.getPublic())).trial(Duration.ofSeconds(2));
    if (table.units().isEmpty()) {
      builder.initialTable(Table.ofPrices(table.regime(), new double[11]));
    }
    try (Node node = builder.build()) {
      pass(node);
      for (long version : new long[] {2, 1}) {
        byte[] offer = SignedTable.sign(table, version, Optional.empty(), keys.getPrivate());
        toNode.accept(new Message("hushwatt/NODE/policy/desired", offer, true));
        pass(node);
      }
    }
  }

  private void pass(Node node) {
    for (int slot = 0; slot < 25; slot++, seconds++) {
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
