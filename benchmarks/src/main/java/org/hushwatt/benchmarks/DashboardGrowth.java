package org.hushwatt.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hushwatt.benchmarks.measure.BackgroundProcess;
import org.hushwatt.benchmarks.measure.FinishedProcess;
import org.hushwatt.benchmarks.measure.Race;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.testing.Mosquitto;

/** What ten times the nodes cost {@code dashboard}, from its start until it has served them all. */
final class DashboardGrowth {
  private static final int REQUESTS = 20;

  private DashboardGrowth() {}

  static void run(Workspace lab, Results results) throws IOException, InterruptedException {
    try (Mosquitto large = brokerWith(lab, 2000);
        Mosquitto small = brokerWith(lab, 200)) {
      new Race(lab.rounds, () -> serve(lab, large, 2000), "200", () -> serve(lab, small, 200))
          .growth(results, "`dashboard`, 2,000 nodes");
    }
  }

  /** It retains the topics of so many nodes that are well. */
  private static Mosquitto brokerWith(Workspace lab, int nodes)
      throws IOException, InterruptedException {
    Mosquitto broker =
        Mosquitto.start(
            lab.newFolder("broker"),
            port ->
                "listener "
                    + port
                    + " 127.0.0.1\nallow_anonymous true\nmax_queued_messages 100000");
    try (Connection connection = Broker.at(broker.url()).connect(1000, message -> {})) {
      byte[] status = status();
      List<CompletableFuture<Void>> sent = new ArrayList<>();
      for (int node = 0; node < nodes; node++) {
        NodeId id = new NodeId("node-" + node);
        sent.add(connection.publish(new Message(Topics.DEFAULT.of(id, Leaf.STATUS), status, true)));
        sent.add(
            connection.publish(
                Message.retained(Topics.DEFAULT.of(id, Leaf.AVAILABILITY), Topics.ONLINE)));
      }
      sent.forEach(CompletableFuture::join);
    }
    return broker;
  }

  private static byte[] status() {
    Optional<String> none = Optional.empty();
    return new NodeReport(
            Optional.of(Instant.now()),
            Duration.ofHours(1),
            Map.of(),
            57,
            0.49,
            1000,
            0.5,
            none,
            1,
            Optional.empty(),
            Optional.empty())
        .toJson(
            new PolicyStatus(
                1,
                PolicyStatus.State.ACTIVE,
                1,
                Optional.of("ab".repeat(32)),
                none,
                Optional.empty(),
                none));
  }

  private static FinishedProcess serve(Workspace lab, Mosquitto broker, int nodes)
      throws IOException {
    int port = Mosquitto.freePort();
    ProcessBuilder command = lab.hushwatt("dashboard", "--broker", broker.url(), "--port", port);
    long start = System.nanoTime();
    try (BackgroundProcess dashboard = new BackgroundProcess(command)) {
      await()
          .pollInterval(Duration.ofMillis(20))
          .atMost(Duration.ofMinutes(1))
          .ignoreExceptions()
          .until(
              () ->
                  get(port, "metrics")
                          .lines()
                          .filter(line -> line.contains("health=\"ok\"") && line.endsWith(" 1.0"))
                          .count()
                      == nodes);
      for (int request = 0; request < REQUESTS; request++) {
        ResultChecks.require(get(port, "data").contains("node-"), "the page has no nodes");
      }
      return new FinishedProcess(
          (System.nanoTime() - start) / 1e9,
          dashboard.peak().value(),
          command.redirectOutput().file().toPath());
    }
  }

  private static String get(int port, String page) throws IOException {
    try (InputStream in =
        URI.create("http://127.0.0.1:" + port + "/" + page).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
