package org.hushwatt.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.hushwatt.node.Node;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.table.Keys;

/** Lists the JSON keys of publish, rollback and status, by running them against one node. */
final class FleetFacts {
  private static final String PREFIX = "listing";

  private final JsonShape shape = new JsonShape();
  private final Path work;
  private final String broker;

  private FleetFacts(Path work, String broker) {
    this.work = work;
    this.broker = broker;
  }

  /** The broker must not have been used for a listing before. */
  static Set<String> list(Checkout checkout, Path work, String broker) throws IOException {
    Path first = checkout.released("node/first.hwt");
    Path second = checkout.released("node/second.hwt");
    Invocation.console("keygen", "-o", work.resolve("trusted")).result();
    Invocation.console("keygen", "-o", work.resolve("stranger")).result();
    FleetFacts fleet = new FleetFacts(work, broker);
    try (Node node =
        SteadyHardware.node("a", 10)
            .inQuanta()
            .trust(List.of(Keys.publicFromPem(Files.readString(work.resolve("trusted.pub")))))
            .trial(Duration.ZERO)
            .telemetryEvery(Duration.ofMillis(100))
            .topics(new Topics(PREFIX))
            .broker(Broker.at(broker))
            .build()) {
      node.start();
      fleet.awaitStatus("online");
      fleet.offer("publish", "trusted", first).result();
      fleet.awaitStatus("active");
      fleet.offer("publish", "trusted", second).result();
      fleet.awaitStatus("active");
      fleet.shape.add("rollback", fleet.offer("rollback", "trusted", "--timeout=30s").result());
      fleet.shape.add("publish", fleet.offer("publish", "stranger", second).result(1));
      fleet.shape.add("status", fleet.status());
    }
    // Which of the two a node has reached when the command ends is a matter of timing.
    Set<String> facts = fleet.shape.facts();
    facts.removeIf(fact -> fact.matches(".*\\.counts\\.(trial|active) = .*"));
    return facts;
  }

  /** Each call waits on the broker, so this loop needs no pause. */
  private void awaitStatus(String word) {
    long deadline = System.nanoTime() + Duration.ofSeconds(60).toNanos();
    while (!status().contains('"' + word + '"')) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("the node never became " + word + ": " + status());
      }
    }
  }

  private String status() {
    return Invocation.console(
            "status", "--broker", broker, "--prefix", PREFIX, "--wait", "30s", "--json")
        .result();
  }

  private Invocation offer(String command, String key, Object argument) {
    return Invocation.console(
        command,
        argument,
        "--key",
        work.resolve(key + ".key"),
        "--tables",
        work.resolve("tables"),
        "--broker",
        broker,
        "--prefix",
        PREFIX,
        "--node",
        "a",
        "--json");
  }
}
