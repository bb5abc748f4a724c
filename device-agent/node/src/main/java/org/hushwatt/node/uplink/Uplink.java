package org.hushwatt.node.uplink;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hushwatt.node.control.HealthMonitor;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.Network;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.node.settings.NodeSettings;
import org.hushwatt.node.telemetry.Backlog;
import org.hushwatt.node.telemetry.Tally;
import org.hushwatt.node.update.Inbox;
import org.hushwatt.node.uplink.Request.Kind;
import org.hushwatt.table.SignedTable;
import org.jspecify.annotations.Nullable;

/**
 * The node's side of the MQTT contract. It assumes that the broker remembers nothing, so each new
 * connection subscribes and says everything again. Only {@link #close} waits.
 */
public final class Uplink {
  /** Requests of one kind that may await their acknowledgement at once. */
  static final int WINDOW = 16;

  /** For each step of {@link #close}. */
  private static final long CLOSE_NANOS = SECONDS.toNanos(2);

  /** An uplink that sleeps repeats its discovery messages only this often. */
  private static final long DISCOVERY_NANOS = DAYS.toNanos(1);

  /** Telemetry is not retained, so after an outage this long it waits for its readers to return. */
  private static final long OUTAGE_NANOS = SECONDS.toNanos(5);

  private static final long READERS_NANOS = SECONDS.toNanos(2);

  private final NodeSettings settings;
  private final Network network;
  private final Inbox inbox;
  private final Backlog backlog;
  private final HealthMonitor health;
  private final Runnable wake;
  private final boolean clustered;
  private final Dialer dialer;
  private final RefusedRequests refused;
  private final Outbox outbox;
  private final RequestWindow window;
  private final @Nullable SleepSchedule schedule;

  private final AtomicBoolean offerArrived = new AtomicBoolean();
  private final AtomicBoolean discoveryWanted = new AtomicBoolean();
  private @Nullable Connection connection;
  private long discoveryDueNanos;
  private long connectedNanos;
  private long telemetryDueNanos;

  public Uplink(
      NodeSettings settings,
      Network network,
      Inbox inbox,
      Backlog backlog,
      HealthMonitor health,
      Runnable wake) {
    this.settings = settings;
    this.network = network;
    this.inbox = inbox;
    this.backlog = backlog;
    this.health = health;
    this.wake = wake;
    long now = settings.clock().nanos();
    Duration every = settings.connectEvery();
    schedule = every == null ? null : new SleepSchedule(every, settings.link(), now, wake);
    discoveryDueNanos = now;
    connectedNanos = now;
    telemetryDueNanos = now;
    clustered = network.members().size() > 1;
    refused = new RefusedRequests(settings.id(), network.members().size());
    outbox = new Outbox(settings, backlog, refused, this::nodeReport);
    window = new RequestWindow(refused, outbox::sendAgain);
    String clientId = settings.topics().clientId(settings.id());
    Optional<Message> will =
        Optional.of(Message.retained(topic(Leaf.AVAILABILITY), Topics.OFFLINE));
    dialer =
        new Dialer(
            settings.id(),
            network.members(),
            member -> member.open(clientId, will, SignedTable.MAX_BYTES, this::arrived),
            settings.longestRetry(),
            settings.random(),
            now,
            wake);
  }

  /** On the client's thread. */
  private void arrived(Message message) {
    if (message.topic().equals(topic(Leaf.DESIRED))) {
      inbox.add(message);
      offerArrived.set(true);
    } else if (message.payload().length < 16 && message.text().equals(Topics.ONLINE)) {
      discoveryWanted.set(true);
    }
    wake.run();
  }

  private NodeReport nodeReport() {
    return health.report(
        network.certificateExpiry(),
        Optional.ofNullable(schedule).map(plan -> plan.report(settings.clock().nanos())));
  }

  public void report(Tally tally) {
    backlog.add(tally);
    // The retained status carries the time of the last report.
    if (schedule == null || !schedule.isLeaving()) {
      outbox.renewStatus();
    }
    // A member that the node has left may publish its will at any later time.
    if (clustered && schedule == null) {
      outbox.announce(Topics.ONLINE);
    }
  }

  public void report(PolicyStatus latest) {
    outbox.add(latest);
  }

  /** Asks the broker for its retained offer again. */
  public void fetchOffer() {
    outbox.subscribeAgain();
  }

  public boolean isConnected() {
    return connection != null;
  }

  /** What the broker refuses that the node needs, in words. */
  public Optional<String> fault() {
    return refused.fault();
  }

  public long nanosUntilDue(long nowNanos) {
    long due = dialer.nanosUntilDue(nowNanos);
    return schedule == null ? due : Math.min(due, schedule.nanosUntilDue(nowNanos));
  }

  /** {@code trialNanos} is the time left of a trial, or Long.MAX_VALUE. */
  public void serve(long nowNanos, long trialNanos) {
    if (schedule != null && !schedule.serve(nowNanos)) {
      return;
    }
    Connection live = connect(nowNanos);
    if (live != null) {
      if (discoveryWanted.getAndSet(false)) {
        outbox.addDiscovery();
      }
      connectedNanos = nowNanos;
      outbox.holdTelemetry(nowNanos - telemetryDueNanos < 0);
      send(live, nowNanos);
      if (refused.takeReasonToMove()) {
        disconnect();
        dialer.moveOn();
        wake.run();
      }
    }
    if (schedule != null) {
      leaveWhenDone(schedule, nowNanos, trialNanos);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable Connection connect(long nowNanos) {
    Connection before = connection;
    if (before != null && before.ended().isDone()) {
      dialer.hangUp(nowNanos, window.lose(before, nowNanos));
      before = null;
    }
    connection = dialer.serve(nowNanos);
    if (connection != null && connection != before) {
      refused.reconnected(nowNanos);
      outbox.greet();
      if (schedule == null && nowNanos - connectedNanos >= OUTAGE_NANOS) {
        telemetryDueNanos = nowNanos + READERS_NANOS;
      }
      if (schedule == null || nowNanos - discoveryDueNanos >= 0) {
        discoveryDueNanos = nowNanos + DISCOVERY_NANOS;
        outbox.addDiscovery();
      }
      if (schedule != null) {
        schedule.busy(nowNanos);
      }
    }
    return connection;
  }

  /** Sends as much as the window allows. */
  private void send(Connection live, long nowNanos) {
    window.collect(live, nowNanos);
    Kind next = outbox.nextKind(nowNanos);
    if (next == null && window.isEmpty()) {
      window.caughtUp();
    }
    while (next != null
        && window.hasRoom(next)
        && window.count(next) < WINDOW
        && !live.ended().isDone()) {
      window.send(live, outbox.take(next), nowNanos);
      next = outbox.nextKind(nowNanos);
    }
    // An answer is worth a wake-up only if something waits for it.
    if (next != null || schedule != null) {
      window.onNextAnswer(wake);
    }
  }

  private void leaveWhenDone(SleepSchedule plan, long nowNanos, long trialNanos) {
    Connection live = connection;
    if (live != null) {
      boolean offered = offerArrived.getAndSet(false);
      if (offered && plan.isLeaving()) {
        outbox.announce(Topics.ONLINE);
      }
      // The broker's answer to "online" comes after any offer that it had retained.
      if (offered || (!plan.isLeaving() && window.count(Kind.AVAILABILITY) > 0)) {
        plan.busy(nowNanos);
      }
      if (outbox.nextKind(nowNanos) == null
          && plan.mayLeave(nowNanos, trialNanos, health.clockIsSet())) {
        plan.leave(nowNanos, trialNanos);
        outbox.announce(Topics.OFFLINE);
        send(live, nowNanos);
      }
    }
    boolean done =
        live != null && plan.isLeaving() && window.isEmpty() && outbox.hasAnnounced(nowNanos);
    if (done || plan.mustEnd(nowNanos, live != null)) {
      disconnect();
      plan.sleep(nowNanos);
    }
  }

  private void disconnect() {
    window.abandon();
    dialer.close();
    connection = null;
  }

  /**
   * Gives the broker a moment to take what is left, and says {@code offline}. Telemetry that it has
   * not acknowledged stays in the backlog.
   */
  public void close() {
    Connection live = connection;
    if (live != null) {
      outbox.holdTelemetry(false);
      flush(live);
      outbox.announce(Topics.OFFLINE);
      flush(live);
    }
    disconnect();
    if (schedule != null) {
      await(schedule.close(), System.nanoTime() + CLOSE_NANOS);
    }
  }

  private void flush(Connection live) {
    long deadline = System.nanoTime() + CLOSE_NANOS;
    CompletableFuture<Void> answer;
    do {
      send(live, settings.clock().nanos());
      answer = window.nextAnswer();
    } while (answer != null && await(answer, deadline) && !live.ended().isDone());
  }

  /** Returns false if the deadline has passed. */
  private static boolean await(CompletableFuture<?> answer, long deadlineNanos) {
    try {
      answer.get(deadlineNanos - System.nanoTime(), NANOSECONDS);
    } catch (ExecutionException | TimeoutException e) {
      // Whoever holds the future deals with its failure.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
    return deadlineNanos - System.nanoTime() > 0;
  }

  private String topic(Leaf leaf) {
    return settings.topics().of(settings.id(), leaf);
  }
}
