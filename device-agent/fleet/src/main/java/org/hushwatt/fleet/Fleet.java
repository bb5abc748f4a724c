package org.hushwatt.fleet;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.table.SignedTable;

/** A connection to a fleet's broker, and the latest that it has said of each node. */
public final class Fleet implements AutoCloseable {
  /** The most nodes that one command deals with. */
  public static final int MAX_NODES = 20_000;

  /** Requests sent before their answers are awaited; a broker queues only so much for a client. */
  public static final int BATCH = 100;

  /** The longest that a command listens for a node unasked: enough for a report each minute. */
  private static final Duration LONGEST_DOUBT = Duration.ofSeconds(70);

  /** A longer status or telemetry record is ignored. Real ones are about 1 KiB. */
  private static final int MAX_REPORT_BYTES = 16 << 10;

  private static final int ANSWER_SECONDS = 60;
  private static final long QUIET_NANOS = 150_000_000;
  private static final NodeId NO_NODE = new NodeId("hushwatt-round-trip");
  private static final long CHECK_NANOS = 20_000_000;

  private final Broker broker;
  private final Topics topics;
  private final Map<NodeId, NodeView> nodes = new TreeMap<>();
  private final Connection connection;
  private volatile long lastRetainedNanos = System.nanoTime();
  private volatile boolean overflowed;
  private volatile Consumer<Message> listener = message -> {};
  private volatile Instant listeningSince;
  private volatile NodeId probe = NO_NODE;

  /** Connects, or throws with a message that says what to check. */
  public Fleet(Broker broker, Topics topics) throws IOException, InterruptedException {
    this.broker = broker;
    this.topics = topics;
    this.connection = broker.connect(SignedTable.MAX_BYTES, this::hear);
    this.listeningSince = Instant.now();
  }

  /** Connects, and follows every topic of these nodes, or of all if none is named. */
  public static Fleet following(Broker broker, Topics topics, Collection<NodeId> named)
      throws IOException, InterruptedException {
    Fleet fleet = new Fleet(broker, topics);
    try {
      // The busy topics go last, so that retained messages and answers do not queue behind them.
      fleet.follow(named, Leaf.AVAILABILITY, Leaf.DESIRED, Leaf.STATUS, Leaf.TELEMETRY);
      return fleet;
    } catch (IOException | InterruptedException e) {
      fleet.close();
      throw e;
    }
  }

  /** Starts from what an earlier connection knew. Call it before {@link #follow}. */
  synchronized void remember(List<NodeView> earlier) {
    earlier.stream()
        .filter(NodeView::isSeen)
        .forEach(node -> nodes.put(node.id(), node.remembered()));
  }

  /** Passes on every telemetry record, on the connection's thread. */
  public void onTelemetry(Consumer<Map<String, Object>> listener) {
    onMessage(
        message ->
            topics
                .nodeOf(message.topic(), Leaf.TELEMETRY)
                .flatMap(node -> Json.read(message.payload()))
                .ifPresent(listener));
  }

  /** Passes on every message, on the connection's thread. It replaces any earlier listener. */
  void onMessage(Consumer<Message> listener) {
    this.listener = listener;
  }

  /** Subscribes to other topics for {@link #onMessage}. A refusal is not an error. */
  void followIfAllowed(List<String> filters) throws IOException, InterruptedException {
    for (String filter : filters) {
      awaitAnswers(List.of(connection.subscribe(filter).exceptionally(refused -> null)));
    }
  }

  /** Follows topics of these nodes, or of all if none is named, and reads what is retained. */
  public void follow(Collection<NodeId> named, Leaf... leaves)
      throws IOException, InterruptedException {
    long roundTrip = 0;
    List<CompletableFuture<Void>> requests = new ArrayList<>();
    for (Leaf leaf : leaves) {
      List<String> filters =
          named.isEmpty()
              ? List.of(topics.ofAll(leaf))
              : named.stream().map(node -> topics.of(node, leaf)).toList();
      for (int from = 0; from < filters.size(); from += BATCH) {
        long start = System.nanoTime();
        for (String filter : filters.subList(from, Math.min(filters.size(), from + BATCH))) {
          requests.add(connection.subscribe(filter));
        }
        awaitAnswers(requests);
        requests.clear();
        roundTrip = System.nanoTime() - start;
      }
      if (named.isEmpty() && leaf != Leaf.TELEMETRY) {
        awaitRetained(NO_NODE, roundTrip);
      }
    }
    if (!named.isEmpty()) {
      awaitRetained(named.iterator().next(), roundTrip);
    }
    if (overflowed) {
      throw new IOException(broker + " has more nodes than the limit of " + MAX_NODES);
    }
    probe = named.isEmpty() ? NO_NODE : named.iterator().next();
    listeningSince = Instant.now();
  }

  /**
   * A round trip that changes nothing. A refusal is an answer too, and a lost connection is not.
   */
  CompletableFuture<Void> ping() {
    return connection
        .subscribe(topics.of(probe, Leaf.TELEMETRY))
        .exceptionallyCompose(
            failure ->
                connection.ended().isDone()
                    ? CompletableFuture.failedFuture(new IOException(connection.ended().join()))
                    : CompletableFuture.completedFuture(null));
  }

  /** Throws unless the broker still answers. Silence says nothing of a node until it has. */
  public void confirmBroker() throws IOException, InterruptedException {
    awaitAnswers(List.of(ping()));
  }

  /**
   * MQTT does not mark the last retained message, so this waits until none has come during a pause
   * and then two round trips. The round trips tell a busy machine from an empty queue.
   */
  private void awaitRetained(NodeId probe, long roundTripNanos)
      throws IOException, InterruptedException {
    long quiet = QUIET_NANOS + roundTripNanos;
    long deadline = System.nanoTime() + SECONDS.toNanos(ANSWER_SECONDS);
    long last;
    lastRetainedNanos = System.nanoTime();
    do {
      await(
          Duration.ofNanos(deadline - System.nanoTime()),
          () -> System.nanoTime() - lastRetainedNanos > quiet);
      last = lastRetainedNanos;
      String unretained = topics.of(probe, Leaf.TELEMETRY);
      followIfAllowed(List.of(unretained, unretained));
    } while (last != lastRetainedNanos && System.nanoTime() - deadline < 0);
  }

  /** Puts each payload on its node's {@code policy/desired}, and waits for the broker to agree. */
  public void offer(Map<NodeId, byte[]> payloads) throws IOException, InterruptedException {
    List<Message> messages = new ArrayList<>();
    payloads.forEach(
        (node, payload) -> messages.add(new Message(topics.of(node, Leaf.DESIRED), payload, true)));
    publish(messages);
  }

  /** Removes the retained message of each topic. */
  void clear(List<String> retainedTopics) throws IOException, InterruptedException {
    publish(retainedTopics.stream().map(topic -> Message.retained(topic, "")).toList());
  }

  private void publish(List<Message> messages) throws IOException, InterruptedException {
    for (int from = 0; from < messages.size(); from += BATCH) {
      List<Message> batch = messages.subList(from, Math.min(messages.size(), from + BATCH));
      awaitAnswers(batch.stream().map(connection::publish).toList());
    }
  }

  void awaitAnswers(List<CompletableFuture<Void>> requests)
      throws IOException, InterruptedException {
    try {
      for (CompletableFuture<Void> answer : requests) {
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

  /** These nodes or, if none is named, every node that the broker knows, by name. */
  public synchronized List<NodeView> nodes(Collection<NodeId> named) {
    return named.isEmpty()
        ? nodes.values().stream().filter(NodeView::isSeen).toList()
        : named.stream().map(this::node).toList();
  }

  public NodeHealth health(NodeId id) {
    return NodeHealth.of(node(id), listeningSince, Instant.now());
  }

  /** The health of the nodes that {@link #nodes} gives. */
  public List<NodeHealth> health(Collection<NodeId> named) {
    List<NodeView> views = nodes(named);
    Instant now = Instant.now();
    return views.stream().map(node -> NodeHealth.of(node, listeningSince, now)).toList();
  }

  /** The stale nodes that {@link #awaitEvidence} would listen for. */
  public List<NodeHealth> inDoubt(Collection<NodeId> named) {
    return health(named).stream()
        .filter(node -> !node.doubt().isZero() && node.doubt().compareTo(LONGEST_DOUBT) <= 0)
        .toList();
  }

  /** Listens until each node in doubt has been heard, or has been silent for too long. */
  public void awaitEvidence(Collection<NodeId> named) throws IOException, InterruptedException {
    await(LONGEST_DOUBT, () -> inDoubt(named).isEmpty());
  }

  public Instant listeningSince() {
    return listeningSince;
  }

  /** What to check when no node is known. A broker does not say when its rules deny a read. */
  public String whyEmpty() {
    return ("the broker knows no node under %s/, or does not let this login read them"
            + " (as shipped, operators use port 8884 with a password or 8885 with a certificate)")
        .formatted(topics.prefix());
  }

  private void hear(Message message) {
    for (Leaf leaf : Leaf.values()) {
      topics.nodeOf(message.topic(), leaf).ifPresent(id -> update(id, leaf, message));
    }
    listener.accept(message);
    // Telemetry that someone has retained would come again at each round trip of awaitRetained.
    if (message.retained() && topics.nodeOf(message.topic(), Leaf.TELEMETRY).isEmpty()) {
      lastRetainedNanos = System.nanoTime();
    }
  }

  private synchronized void update(NodeId id, Leaf leaf, Message message) {
    if (nodes.size() >= MAX_NODES && !nodes.containsKey(id)) {
      overflowed = true;
    } else if (leaf == Leaf.DESIRED || message.payload().length <= MAX_REPORT_BYTES) {
      NodeView latest = node(id).after(leaf, message, Instant.now());
      if (message.payload().length == 0 && !latest.isSeen() && latest.offer().isEmpty()) {
        nodes.remove(id);
      } else {
        nodes.put(id, latest);
      }
    }
  }

  @Override
  public void close() {
    connection.close();
  }
}
