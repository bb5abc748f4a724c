package org.hushwatt.fleet.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.testing.Mosquitto;

/** A dashboard on a real Mosquitto, and a client that speaks for the nodes. */
final class DashboardRig implements AutoCloseable {
  final Mosquitto broker;
  final Dashboard dashboard;
  private Connection nodes;

  DashboardRig(Path folder) throws IOException, InterruptedException {
    this(folder, "");
  }

  DashboardRig(Path folder, String moreSettings) throws IOException, InterruptedException {
    broker =
        Mosquitto.start(
            folder,
            port ->
                "listener "
                    + port
                    + " 127.0.0.1\nallow_anonymous true\nmax_queued_messages 20000\n"
                    + moreSettings);
    nodes = Broker.at(broker.url()).connect(1000, message -> {});
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    dashboard = Dashboard.start(Broker.at(broker.url()), Topics.DEFAULT, address, notice -> {});
  }

  void reconnectNodes() throws IOException, InterruptedException {
    nodes.close();
    nodes = Broker.at(broker.url()).connect(1000, message -> {});
  }

  String get(String page) throws IOException {
    try (InputStream in = URI.create(dashboard.url() + page).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Waits until the page has all these texts, and returns it. */
  String await(String page, String... texts) {
    return Awaitility.await()
        .pollInterval(Duration.ofMillis(50))
        .atMost(Duration.ofSeconds(60))
        .until(() -> get(page), body -> Stream.of(texts).allMatch(body::contains));
  }

  /** Sends a node's status and availability. Its interval is so long that it stays fresh. */
  CompletableFuture<Void> report(String node, long version, Map<String, String> faults) {
    return report(node, version, faults, 57, 0.49, 0.5);
  }

  CompletableFuture<Void> report(
      String node,
      long version,
      Map<String, String> faults,
      double battery,
      double earned,
      double promised) {
    Optional<String> none = Optional.empty();
    PolicyStatus status =
        new PolicyStatus(
            version,
            PolicyStatus.State.ACTIVE,
            version,
            Optional.of("ab".repeat(32)),
            none,
            Optional.empty(),
            none);
    NodeReport report =
        new NodeReport(
            Optional.of(Instant.now()),
            Duration.ofHours(1),
            faults,
            battery,
            earned,
            1000,
            promised,
            Optional.of("9.9"),
            1,
            Optional.empty(),
            Optional.empty());
    return CompletableFuture.allOf(
        nodes.publish(
            new Message("hushwatt/" + node + "/policy/status", report.toJson(status), true)),
        nodes.publish(Message.retained("hushwatt/" + node + "/availability", "online")));
  }

  void retain(String topic, String payload) {
    nodes.publish(Message.retained("hushwatt/" + topic, payload)).join();
  }

  void send(String topic, String payload) {
    nodes.publish(new Message("hushwatt/" + topic, payload.getBytes(UTF_8), false)).join();
  }

  @Override
  public void close() {
    dashboard.close();
    nodes.close();
    broker.close();
  }
}
