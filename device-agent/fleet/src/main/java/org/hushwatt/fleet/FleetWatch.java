package org.hushwatt.fleet;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.TelemetryRecord;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;

/**
 * Follows a fleet on a thread of its own, through any loss of the broker. Nodes are judged only
 * when the broker has just answered, and are remembered until they are forgotten on purpose.
 */
public final class FleetWatch implements AutoCloseable {
  private static final Duration REFRESH = Duration.ofMillis(500);

  /** Knowledge that the broker has not confirmed for this long is none. */
  private static final Duration CUT_OFF = Duration.ofSeconds(4);

  /** A node's backlog is lost if it is back first. Early in an outage, nodes try often. */
  private static final Duration QUICK_RETRY = Duration.ofMillis(100);

  private static final Duration QUICK_RETRIES_FOR = Duration.ofMinutes(2);
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final Broker broker;
  private final Topics topics;
  private final List<NodeId> named;
  private final Outages outages = new Outages();
  private final Thread thread = new Thread(this::run, "fleet watch");
  private final CountDownLatch firstResult = new CountDownLatch(1);
  private Consumer<FleetHealth> onHealth = fleet -> {};
  private BiConsumer<TelemetryRecord, NodeHealth> onRecord = (record, node) -> {};
  private List<NodeView> known = List.of();

  private volatile FleetHealth confirmed =
      new FleetHealth(Instant.EPOCH, Instant.EPOCH, List.of(), Optional.empty());
  private volatile Optional<String> trouble = Optional.empty();

  /** Watches these nodes, or all if none is named. */
  public FleetWatch(Broker broker, Topics topics, List<NodeId> named) {
    this.broker = broker;
    this.topics = topics;
    this.named = named;
  }

  /**
   * Returns once the fleet has been read, or the first attempt has failed.
   *
   * @param onHealth told of each judgement and each new trouble, on the watch's thread
   * @param onRecord told of each live record, on the connection's thread
   */
  public void start(
      Consumer<FleetHealth> onHealth, BiConsumer<TelemetryRecord, NodeHealth> onRecord)
      throws InterruptedException {
    this.onHealth = onHealth;
    this.onRecord = onRecord;
    thread.setDaemon(true);
    thread.start();
    firstResult.await();
  }

  /** It goes by the age of the last answer, so it is true even while the watch's thread is held. */
  public FleetHealth health() {
    Optional<String> why = trouble;
    FleetHealth last = confirmed;
    Instant now = Instant.now();
    return why.isEmpty() && isFresh(last, now) ? last : last.cutOff(why.orElseGet(this::hung), now);
  }

  private static boolean isFresh(FleetHealth fleet, Instant now) {
    return Duration.between(fleet.confirmed(), now).abs().compareTo(CUT_OFF) <= 0;
  }

  private String hung() {
    return broker + " does not answer";
  }

  private void run() {
    try {
      while (true) {
        try (Fleet fleet = new Fleet(broker, topics)) {
          follow(fleet);
        } catch (IOException | RuntimeException e) {
          report(e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString());
        }
        boolean early = Instant.now().isBefore(confirmed.confirmed().plus(QUICK_RETRIES_FOR));
        Thread.sleep((early ? QUICK_RETRY : RETRY).toMillis());
      }
    } catch (InterruptedException closed) {
      firstResult.countDown();
    }
  }

  private void follow(Fleet fleet) throws IOException, InterruptedException {
    fleet.remember(known);
    fleet.onMessage(
        message ->
            topics
                .nodeOf(message.topic(), Leaf.TELEMETRY)
                .filter(id -> !message.retained())
                .ifPresent(
                    id ->
                        TelemetryRecord.fromJson(message.payload())
                            .ifPresent(record -> onRecord.accept(record, fleet.health(id)))));
    try {
      // Telemetry goes first, as only it is not retained.
      fleet.follow(named, Leaf.TELEMETRY, Leaf.AVAILABILITY, Leaf.DESIRED, Leaf.STATUS);
      do {
        // The connection is kept, so that a broker that resumes still has our subscriptions.
        CompletableFuture<Void> answer = fleet.ping();
        if (!fleet.await(CUT_OFF, answer::isDone)) {
          report(hung());
        }
        fleet.awaitAnswers(List.of(answer));
        judge(fleet);
      } while (!fleet.await(REFRESH, () -> false));
    } finally {
      known = fleet.nodes(named);
    }
  }

  private void judge(Fleet fleet) {
    Instant now = Instant.now();
    if (trouble.isPresent() || !isFresh(confirmed, now)) {
      outages.ended(confirmed, now);
    }
    confirmed = new FleetHealth(now, now, outages.excuse(fleet.health(named)), Optional.empty());
    trouble = Optional.empty();
    onHealth.accept(confirmed);
    firstResult.countDown();
  }

  private void report(String why) {
    if (!trouble.equals(Optional.of(why))) {
      trouble = Optional.of(why);
      onHealth.accept(health());
    }
    firstResult.countDown();
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
