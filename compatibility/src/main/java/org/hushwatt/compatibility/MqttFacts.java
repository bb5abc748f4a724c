package org.hushwatt.compatibility;

import java.io.IOException;
import java.security.KeyPair;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.node.Node;
import org.hushwatt.node.NodeBuilder;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.table.Keys;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;

/** Lists a node's topics and their payloads' keys. */
final class MqttFacts {
  private static final int SLOTS = 25;

  private final StandInBroker broker = new StandInBroker();
  private final KeyPair keys = Keys.generate();

  private MqttFacts() {}

  static Set<String> list(Checkout checkout) throws IOException {
    MqttFacts nodes = new MqttFacts();
    nodes.run(SteadyHardware.node("NODE", 10).inQuanta(), table(checkout, "quanta"));
    nodes.run(SteadyHardware.node("NODE", 0.04), table(checkout, "real-units"));
    nodes.run(
        SteadyHardware.node("NODE", 10).inQuanta().connectEvery(Duration.ofSeconds(20)),
        table(checkout, "learning"));
    Set<String> facts = nodes.broker.facts;
    JsonShape shape = new JsonShape();
    for (Message message : nodes.broker.published) {
      String label = message.topic() + (message.retained() ? " (retained)" : "");
      if (message.text().startsWith("{")) {
        shape.add(label, message.text());
      } else {
        facts.add(label + ": " + message.text());
      }
    }
    facts.addAll(shape.facts());
    return facts;
  }

  private static Table table(Checkout checkout, String scenario) {
    return Compiler.compile(Scenario.load(checkout.released("scenarios/" + scenario + ".toml")))
        .table();
  }

  /** The node starts on another table, takes this one, and refuses an old version of it. */
  private void run(NodeBuilder builder, Table table) {
    broker.serve(builder).homeAssistant("homeassistant");
    builder.trust(List.of(keys.getPublic())).trial(Duration.ofSeconds(2));
    if (table.units().isEmpty()) {
      builder.initialTable(Table.ofPrices(table.regime(), new double[11]));
    }
    try (Node node = builder.build()) {
      broker.pass(node, SLOTS);
      for (long version : new long[] {2, 1}) {
        byte[] offer = SignedTable.sign(table, version, Optional.empty(), keys.getPrivate());
        broker.deliver(new Message("hushwatt/NODE/policy/desired", offer, true));
        broker.pass(node, SLOTS);
      }
    }
  }
}
