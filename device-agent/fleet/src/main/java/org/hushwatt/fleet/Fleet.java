package org.hushwatt.fleet;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hushwatt.fleet.NodeView.Availability;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.TableException;

/** A connection to a fleet's broker, and the latest that it has said of each node. */
public final class Fleet implements AutoCloseable {
  /** The most nodes that one command deals with. */
  public static final int MAX_NODES = 20_000;

  /** Requests sent before their answers are awaited; a broker queues only so much for a client. */
  public static final int BATCH = 100;

  private static final int ANSWER_SECONDS = 60;
  private static final long QUIET_NANOS = 150_000_000;
  private static final long CHECK_NANOS = 20_000_000;

  private final Broker broker;
  private final Topics topics;
  private final Map<NodeId, NodeView> nodes = new TreeMap<>();
  private final Connection connection;
  private volatile long lastRetainedNanos = System.nanoTime();
  private volatile boolean overflowed;
  private volatile Consumer<Map<String, Object>> telemetryListener = record -> {};

  /** Connects, or throws with a message that says what to check. */
  public Fleet(Broker broker, Topics topics) throws IOException, InterruptedException {
    this.broker = broker;
    this.topics = topics;
    this.connection = broker.connect(SignedTable.MAX_BYTES, this::hear);
  }

  /** Passes on every telemetry record, on the connection's thread. */
  public void onTelemetry(Consumer<Map<String, Object>> listener) {
    telemetryListener = listener;
  }

  /** Follows topics of these nodes, or of all if none is named, and reads what is retained. */
  public void follow(Collection<NodeId> named, Leaf... leaves)
      throws IOException, InterruptedException {
    long roundTrip = 0;
    List<CompletableFuture<Void>> asked = new ArrayList<>();
    for (Leaf leaf : leaves) {
      List<String> filters =
          named.isEmpty()
              ? List.of(topics.ofAll(leaf))
              : named.stream().map(node -> topics.of(node, leaf)).toList();
      for (int from = 0; from < filters.size(); from += BATCH) {
        long start = System.nanoTime();
        for (String filter : filters.subList(from, Math.min(filters.size(), from + BATCH))) {
          asked.add(connection.subscribe(filter));
        }
        awaitAnswers(asked);
        asked.clear();
        roundTrip = System.nanoTime() - start;
      }
      if (named.isEmpty() && leaf != Leaf.TELEMETRY) {
        awaitQuiet(roundTrip);
      }
    }
    if (!named.isEmpty()) {
      awaitQuiet(roundTrip);
    }
    if (overflowed) {
      throw new IOException(broker + " has more nodes than the limit of " + MAX_NODES);
    }
  }

  /** MQTT does not mark the last retained message, so a pause of some round trips stands in. */
  private void awaitQuiet(long roundTripNanos) throws IOException, InterruptedException {
    lastRetainedNanos = System.nanoTime();
    long quiet = QUIET_NANOS + 3 * roundTripNanos;
    await(Duration.ofSeconds(ANSWER_SECONDS), () -> System.nanoTime() - lastRetainedNanos > quiet);
  }

  /** Puts each payload on its node's {@code policy/desired}, and waits for the broker to agree. */
  public void offer(Map<NodeId, byte[]> payloads) throws IOException, InterruptedException {
    List<CompletableFuture<Void>> asked = new ArrayList<>();
    payloads.forEach(
        (node, payload) ->
            asked.add(
                connection.publish(new Message(topics.of(node, Leaf.DESIRED), payload, true))));
    awaitAnswers(asked);
  }

  private void awaitAnswers(List<CompletableFuture<Void>> asked)
      throws IOException, InterruptedException {
    try {
      for (CompletableFuture<Void> answer : asked) {
        answer.get(ANSWER_SECONDS, SECONDS);
      }
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IOException(broker + ": " + cause.getMessage(), e);
    } catch (TimeoutException e) {
      throw new IOException(broker + " did not answer within " + ANSWER_SECONDS + " s", e);
    }
  }

  /**
   * Waits until the condition holds, and says whether it did in time.
   *
   * @throws IOException if the broker is lost meanwhile
   */
  public boolean await(Duration patience, BooleanSupplier condition)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (connection.ended().isDone()) {
        throw new IOException("lost " + broker + ": " + connection.ended().join());
      }
      long left = patience.toNanos() - (System.nanoTime() - start);
      if (left <= 0) {
        return false;
      }
      NANOSECONDS.sleep(Math.min(left, CHECK_NANOS));
    }
    return true;
  }

  public synchronized NodeView node(NodeId id) {
    NodeView known = nodes.get(id);
    return known == null ? NodeView.unseen(id) : known;
  }

  /** Every node that has reported, by name. */
  public synchronized List<NodeView> nodes() {
    return nodes.values().stream().filter(NodeView::isSeen).toList();
  }

  private void hear(Message message) {
    for (Leaf leaf : Leaf.values()) {
      topics.nodeOf(message.topic(), leaf).ifPresent(id -> update(id, leaf, message));
    }
    if (message.retained()) {
      lastRetainedNanos = System.nanoTime();
    }
  }

  private synchronized void update(NodeId id, Leaf leaf, Message message) {
    if (nodes.size() >= MAX_NODES && !nodes.containsKey(id)) {
      overflowed = true;
      return;
    }
    NodeView before = node(id);
    byte[] payload = message.payload();
    nodes.put(
        id,
        switch (leaf) {
          case AVAILABILITY -> before.withAvailability(availability(message.text()));
          case STATUS -> before.withStatus(PolicyStatus.fromJson(payload));
          case DESIRED -> before.withOffer(version(payload).orElse(0L));
          case TELEMETRY -> {
            Optional<Map<String, Object>> record = Json.read(payload);
            record.ifPresent(telemetryListener);
            yield record.map(before::withTelemetry).orElse(before);
          }
        });
  }

  private static Availability availability(String payload) {
    return switch (payload) {
      case Topics.ONLINE -> Availability.ONLINE;
      case Topics.OFFLINE -> Availability.OFFLINE;
      default -> Availability.UNKNOWN;
    };
  }

  private static Optional<Long> version(byte[] offer) {
    try {
      return Optional.of(SignedTable.readUnverified(offer).version());
    } catch (TableException noOffer) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    connection.close();
  }
}
