package org.hushwatt.node.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.hushwatt.files.InputException;
import org.hushwatt.node.agent.CheckResult.Verdict;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.PublishProbe;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;

/** The broker's part of {@code check}: it connects as {@code run} does, and retains nothing. */
final class BrokerCheck {
  private static final String PART = "broker";
  private static final int ANSWER_SECONDS = 60;

  /** A telemetry record or a status with a fault in it, with room to spare. */
  private static final int PACKET_BYTES = 1024;

  private final BrokerConfig config;
  private final NodeId id;
  private final List<CheckResult> results = new ArrayList<>();

  BrokerCheck(BrokerConfig config, NodeId id) {
    this.config = config;
    this.id = id;
  }

  /** With {@code agentRuns}, it only logs in, under another client id than the agent's. */
  CheckResult run(boolean agentRuns) throws InterruptedException {
    try {
      Broker broker = config.load();
      config.certificateCheck(id).ifPresent(check -> results.addAll(check.run(Instant.now())));
      // The link is left on: whoever runs this may be using it.
      config.link.run(true).join().ifPresent(cause -> results.add(CheckResult.fail(PART, cause)));
      List<String> failures = new ArrayList<>();
      for (Broker member : broker.members()) {
        try {
          tryMember(member, agentRuns);
        } catch (IOException e) {
          failures.add(String.valueOf(e.getMessage()));
        }
      }
      boolean none = failures.size() == broker.members().size();
      for (String cause : failures) {
        results.add(none ? CheckResult.fail(PART, cause) : CheckResult.warn(PART, cause));
      }
    } catch (InputException e) {
      return CheckResult.fail(
          PART, e.getMessage() + "; correct the file, or its name under [broker]");
    }
    return summary();
  }

  private void tryMember(Broker broker, boolean agentRuns)
      throws IOException, InterruptedException {
    if (agentRuns) {
      broker.connect(Json.MAX_BYTES, message -> {}).close();
      results.add(
          CheckResult.warn(
              PART,
              "connected to "
                  + broker
                  + ", but topics are tested only while the agent is stopped"));
    } else {
      roundTrip(broker);
    }
  }

  private void roundTrip(Broker broker) throws IOException, InterruptedException {
    String clientId = config.topics.clientId(id);
    String desired = config.topics.of(id, Leaf.DESIRED);
    String availability = config.topics.of(id, Leaf.AVAILABILITY);
    Message offline = new Message(availability, Topics.OFFLINE.getBytes(UTF_8), false);
    Message will = Message.retained(availability, Topics.OFFLINE);
    Connection connection = broker.open(clientId, Optional.of(will), 0, message -> {});
    try {
      await(connection.opened(), "cannot connect to " + broker);
      await(connection.subscribe(desired), "cannot subscribe to " + desired);
      await(connection.publish(offline), "cannot publish on " + availability);
    } finally {
      connection.leave().join();
    }
    Optional<PublishProbe> probe = PublishProbe.run(broker.endpoint(), clientId, offline);
    if (probe.filter(PublishProbe::denied).isPresent()) {
      throw new IOException(
          "the broker's access rules do not let this node publish on " + availability);
    }
    long limit = probe.map(PublishProbe::maxPacketBytes).orElse(Long.MAX_VALUE);
    if (limit < PACKET_BYTES) {
      throw new IOException(
          "the broker takes packets of only %d bytes, and telemetry needs %d; in Mosquitto, raise max_packet_size"
              .formatted(limit, PACKET_BYTES));
    }
    results.add(CheckResult.ok(PART, "connected to " + broker + ", subscribed and published"));
  }

  private static void await(CompletableFuture<Void> answer, String otherwise)
      throws IOException, InterruptedException {
    try {
      answer.get(ANSWER_SECONDS, SECONDS);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IOException(otherwise + ": " + cause.getMessage(), e);
    } catch (TimeoutException e) {
      throw new IOException(otherwise + ": no answer in " + ANSWER_SECONDS + " s", e);
    }
  }

  /** The failures if there are any, and otherwise all that was found. */
  private CheckResult summary() {
    Verdict worst =
        results.stream().map(CheckResult::verdict).max(Verdict::compareTo).orElseThrow();
    List<String> details =
        results.stream()
            .filter(result -> worst != Verdict.FAIL || result.verdict() == worst)
            .map(CheckResult::detail)
            .toList();
    // A failed connection names the certificate's dates again.
    return new CheckResult(
        PART,
        worst,
        details.stream()
            .filter(
                one ->
                    details.stream().noneMatch(other -> !other.equals(one) && other.contains(one)))
            .collect(Collectors.joining("; ")));
  }
}
