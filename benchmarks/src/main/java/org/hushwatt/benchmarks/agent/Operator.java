package org.hushwatt.benchmarks.agent;

import static java.util.concurrent.TimeUnit.MINUTES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.table.Keys;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;
import org.hushwatt.testing.Mosquitto;

/** A broker on loopback and one node's operator, who swaps its table and hears its telemetry. */
final class Operator implements AutoCloseable {
  static final String NODE = "measured";

  final Path publicKey;
  private final KeyPair keys = Keys.generate();
  private final BlockingQueue<Message> statuses = new LinkedBlockingQueue<>();
  private final BlockingQueue<Message> telemetry = new LinkedBlockingQueue<>();
  private final Table table;
  private final Mosquitto broker;
  private final Connection connection;
  private long version;

  /** {@code moreSettings} are further lines for Mosquitto. */
  Operator(Workspace lab, Path tableFile, String moreSettings)
      throws IOException, InterruptedException, TableException {
    table = Table.read(Files.readAllBytes(tableFile));
    publicKey = Files.writeString(lab.newFile("operator.pub"), Keys.toPem(keys.getPublic()));
    broker =
        Mosquitto.start(
            lab.newFolder("broker"),
            port ->
                "set_tcp_nodelay true\nlistener "
                    + port
                    + " 127.0.0.1\nallow_anonymous true\n"
                    + moreSettings);
    connection =
        Broker.at(url())
            .connect(
                Json.MAX_BYTES,
                heard ->
                    (heard.topic().equals(topic(Leaf.STATUS)) ? statuses : telemetry).add(heard));
    connection.subscribe(topic(Leaf.STATUS)).join();
    connection.subscribe(topic(Leaf.TELEMETRY)).join();
  }

  String url() {
    return broker.url();
  }

  /** Offers a table that the node has never had, and waits until that is in force. */
  void swap() throws InterruptedException {
    version++;
    Table next =
        Table.of(
            table.model(),
            table.units().orElse(null),
            table.policy(),
            table.promisedRate() + 1e-6 * version);
    byte[] signed = SignedTable.sign(next, version, Optional.empty(), keys.getPrivate());
    connection.publish(new Message(topic(Leaf.DESIRED), signed, true)).join();
    PolicyStatus status;
    do {
      status = PolicyStatus.fromJson(next(statuses)).orElseThrow();
      ResultChecks.require(
          status.refused().isEmpty(), "the table was refused: " + status.refused());
    } while (status.version() != version);
  }

  long swaps() {
    return version;
  }

  /** The oldest record that has not been taken yet, once there is one. */
  Map<String, Object> telemetry() throws InterruptedException {
    return Json.read(next(telemetry)).orElseThrow();
  }

  boolean hasTelemetry() {
    return !telemetry.isEmpty();
  }

  private static byte[] next(BlockingQueue<Message> queue) throws InterruptedException {
    return Optional.ofNullable(queue.poll(1, MINUTES))
        .orElseThrow(() -> new IllegalStateException("the node has said nothing for a minute"))
        .payload();
  }

  private static String topic(Leaf leaf) {
    return Topics.DEFAULT.of(new NodeId(NODE), leaf);
  }

  @Override
  public void close() {
    connection.close();
    broker.close();
  }
}
