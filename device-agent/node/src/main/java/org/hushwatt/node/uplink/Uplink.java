package org.hushwatt.node.uplink;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.hushwatt.node.NodeSettings;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.Network;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.node.telemetry.Backlog;
import org.hushwatt.node.telemetry.HealthMonitor;
import org.hushwatt.node.telemetry.HomeAssistant;
import org.hushwatt.node.telemetry.Tally;
import org.hushwatt.node.update.Inbox;
import org.hushwatt.table.SignedTable;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The node's side of the MQTT contract. It assumes that the broker remembers nothing, so each new
 * connection subscribes and says everything again. Only {@link #close} waits.
 */
@SuppressWarnings("FutureReturnValueIgnored")
public final class Uplink {
  /** Telemetry records that may await their acknowledgement at once. */
  static final int WINDOW = 16;

  private static final int MAX_UNSENT_STATUSES = 64;
  private static final long RESUBSCRIBE_NANOS = SECONDS.toNanos(60);
  private static final long CLOSE_SECONDS = 2;
  private static final CompletableFuture<Void> DONE = CompletableFuture.completedFuture(null);

  private record Sent(Message message, CompletableFuture<Void> acknowledged) {}

  private final NodeSettings settings;
  private final Inbox inbox;
  private final Function<Tally, byte[]> format;
  private final Network network;
  private final HealthMonitor health;
  private final Runnable wake;
  private final Dialer dialer;
  private final Backlog backlog = new Backlog();
  private final @Nullable HomeAssistant homeAssistant;

  /** The broker may have these already, so they are sent again as they are, and never merged. */
  private final ArrayDeque<Sent> inFlight = new ArrayDeque<>();

  private final ArrayDeque<PolicyStatus> unsentStatuses = new ArrayDeque<>();
  private @Nullable PolicyStatus status;
  private @Nullable Connection connection;
  private CompletableFuture<Void> subscribed = DONE;
  private CompletableFuture<Void> statusSent = DONE;
  private CompletableFuture<Void> discoverySent = DONE;
  private boolean awaitingStatus;
  private long subscribedNanos;
  private volatile boolean discoveryWanted;

  public Uplink(
      NodeSettings settings,
      Network network,
      Inbox inbox,
      Function<Tally, byte[]> format,
      HealthMonitor health,
      Runnable wake) {
    this.network = network;
    this.health = health;
    this.settings = settings;
    this.inbox = inbox;
    this.format = format;
    this.wake = wake;
    homeAssistant =
        settings.discovery() == null ? null : new HomeAssistant(settings.discovery(), settings);
    String clientId = settings.topics().prefix() + ":" + settings.id();
    Optional<Message> will = Optional.of(availability(Topics.OFFLINE));
    dialer =
        new Dialer(
            settings.id(),
            () -> network.open(clientId, will, SignedTable.MAX_BYTES, this::arrived),
            settings.longestRetry(),
            settings.random(),
            settings.clock().nanos(),
            wake);
  }

  /** On the client's thread. */
  private void arrived(Message message) {
    if (message.topic().equals(topic(Leaf.DESIRED))) {
      inbox.add(message);
    } else if (message.payload().length < 16 && message.text().equals(Topics.ONLINE)) {
      discoveryWanted = true;
    }
    wake.run();
  }

  public void report(Tally tally) {
    backlog.add(tally);
    // The retained status carries the time of the last report.
    if (unsentStatuses.isEmpty() && status != null) {
      unsentStatuses.add(status);
    }
  }

  public void report(PolicyStatus latest) {
    status = latest;
    unsentStatuses.add(latest);
    if (unsentStatuses.size() > MAX_UNSENT_STATUSES) {
      unsentStatuses.remove();
    }
  }

  public boolean isConnected() {
    return connection != null;
  }

  public long nanosUntilDue(long nowNanos) {
    return dialer.nanosUntilDue(nowNanos);
  }

  @SuppressWarnings("ReferenceEquality")
  public void serve(long nowNanos) {
    Connection live = dialer.serve(nowNanos);
    boolean fresh = live != connection;
    connection = live;
    if (live == null) {
      return;
    }
    while (!inFlight.isEmpty() && succeeded(inFlight.element().acknowledged)) {
      inFlight.remove();
    }
    if (fresh) {
      greet(live, nowNanos);
    } else if (subscribed.isCompletedExceptionally()
        && nowNanos - subscribedNanos >= RESUBSCRIBE_NANOS) {
      subscribe(live, nowNanos);
    }
    sendStatuses(live);
    sendDiscovery(live);
    sendTelemetry(live);
  }

  /** Says {@code offline}, and gives the broker a moment to take that and all before it. */
  public void close() {
    try {
      if (connection != null) {
        connection.publish(availability(Topics.OFFLINE)).get(CLOSE_SECONDS, SECONDS);
      }
    } catch (ExecutionException | TimeoutException e) {
      Logger.debug("{}: leaving it to the will to say offline", settings.id());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      dialer.close();
    }
  }

  private void greet(Connection live, long nowNanos) {
    subscribe(live, nowNanos);
    if (homeAssistant != null) {
      live.subscribe(homeAssistant.birthTopic());
      discoveryWanted = true;
    }
    // The status goes first: whoever sees the node online then reads a status that is current.
    unsentStatuses.clear();
    if (status != null) {
      unsentStatuses.add(status);
    }
    statusSent = DONE;
    discoverySent = DONE;
    sendStatuses(live);
    live.publish(availability(Topics.ONLINE));
    for (int left = inFlight.size(); left > 0; left--) {
      send(live, inFlight.remove().message);
    }
  }

  private void subscribe(Connection live, long nowNanos) {
    String desired = topic(Leaf.DESIRED);
    subscribedNanos = nowNanos;
    subscribed = live.subscribe(desired);
    subscribed.whenComplete(
        (granted, failure) -> {
          if (failure != null && !live.ended().isDone()) {
            Logger.warn("{}: no offers from {}: {}", settings.id(), desired, failure.getMessage());
          }
        });
  }

  private void sendStatuses(Connection live) {
    if (statusSent.isDone() && !unsentStatuses.isEmpty()) {
      awaitingStatus = false;
      NodeReport report = health.report(network.certificateExpiry(), Optional.empty());
      while (!unsentStatuses.isEmpty()) {
        byte[] json = report.toJson(unsentStatuses.remove());
        statusSent = live.publish(new Message(topic(Leaf.STATUS), json, true));
      }
    } else if (!unsentStatuses.isEmpty() && !awaitingStatus) {
      awaitingStatus = true;
      statusSent.thenRun(wake);
    }
  }

  private void sendDiscovery(Connection live) {
    if (homeAssistant != null && discoveryWanted && discoverySent.isDone()) {
      discoveryWanted = false;
      for (Message sensor : homeAssistant.sensors()) {
        discoverySent = live.publish(sensor);
      }
      discoverySent.thenRun(wake);
    }
  }

  private void sendTelemetry(Connection live) {
    Tally next;
    while (inFlight.size() < WINDOW && (next = backlog.poll()) != null) {
      send(live, new Message(topic(Leaf.TELEMETRY), format.apply(next), false));
    }
  }

  private void send(Connection live, Message record) {
    CompletableFuture<Void> acknowledged = live.publish(record);
    inFlight.add(new Sent(record, acknowledged));
    // Only a full window has anything waiting on an acknowledgement.
    if (inFlight.size() == WINDOW) {
      acknowledged.thenRun(wake);
    }
  }

  private static boolean succeeded(CompletableFuture<Void> request) {
    return request.isDone() && !request.isCompletedExceptionally();
  }

  private Message availability(String word) {
    return Message.retained(topic(Leaf.AVAILABILITY), word);
  }

  private String topic(Leaf leaf) {
    return settings.topics().of(settings.id(), leaf);
  }
}
