package org.hushwatt.node;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.hushwatt.node.FaultSimulation.require;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.node.settings.LinkSwitch;

/** The link of an uplink that sleeps: slow to switch, and watching that it is used as promised. */
final class SimulatedLink implements LinkSwitch {
  private static final String STATUS = Rig.topic(Leaf.STATUS);
  private static final long LONGEST_VISIT_NANOS = MINUTES.toNanos(10);

  /** A visit is skipped if it would follow the last by less than a second. */
  private static final long SKIP_NANOS = SECONDS.toNanos(1);

  /** {@code back_in_s} is rounded down to this. */
  private static final long ROUNDING_NANOS = MILLISECONDS.toNanos(1);

  private final Rig rig;
  private final Duration every;
  private CompletableFuture<Void> switching = CompletableFuture.completedFuture(null);
  private boolean slow = true;
  private int turnsToSwitch;
  private boolean on = true;
  private boolean visiting;

  /** When the node must have switched the link the other way. */
  private long dueNanos;

  private int attemptsWhenOff;
  private Message retainedStatus;
  private Message saidThisVisit;
  private long saidNanos;

  /** How often the node has said that it sleeps, said offline and then switched the link off. */
  int orderlySleeps;

  SimulatedLink(Rig rig, Duration every) {
    this.rig = rig;
    this.every = every;
  }

  /** A machine starts with its link on. */
  void started() {
    switching = CompletableFuture.completedFuture(null);
    on = true;
    visiting = false;
    retainedStatus = rig.broker.retained.get(STATUS);
    saidThisVisit = null;
  }

  @Override
  public CompletableFuture<?> turn(boolean wanted) {
    require(switching.isDone(), "the link was switched while it was switching");
    require(!rig.broker.hasConnection(), "the link was switched under a connection");
    on = wanted;
    attemptsWhenOff = rig.broker.attempts;
    visiting = false;
    if (!on) {
      dueNanos = backBy();
    }
    turnsToSwitch = slow && rig.random.nextInt(3) == 0 ? rig.random.nextInt(20) : 0;
    switching =
        turnsToSwitch == 0 ? CompletableFuture.completedFuture(null) : new CompletableFuture<>();
    return switching;
  }

  private long backBy() {
    noteStatus();
    long wait = every.toNanos() + SKIP_NANOS;
    Optional<Duration> promised =
        Optional.ofNullable(saidThisVisit)
            .flatMap(message -> NodeReport.fromJson(message.payload()))
            .flatMap(NodeReport::sleep)
            .flatMap(NodeReport.Sleep::backIn);
    if (promised.isPresent()) {
      // A time that passed while the node was still here binds it no more.
      long left = saidNanos + promised.get().toNanos() - rig.nanos;
      wait = left > 0 ? Math.min(wait, left) : wait;
      Message availability = rig.broker.retained.get(Rig.topic(Leaf.AVAILABILITY));
      orderlySleeps += availability != null && availability.text().equals(Topics.OFFLINE) ? 1 : 0;
    }
    saidThisVisit = null;
    return rig.nanos + wait + ROUNDING_NANOS;
  }

  @SuppressWarnings("ReferenceEquality")
  private void noteStatus() {
    Message latest = rig.broker.retained.get(STATUS);
    if (latest != retainedStatus) {
      retainedStatus = latest;
      saidThisVisit = latest;
      saidNanos = rig.nanos;
    }
  }

  /** After a turn of the service loop that began at {@code servedNanos}. */
  void check(long servedNanos) {
    noteStatus();
    require(
        (on && switching.isDone()) || rig.broker.attempts == attemptsWhenOff,
        "it connected with its link off");
    if (!switching.isDone()) {
      if (--turnsToSwitch == 0) {
        switching.complete(null);
      }
      return;
    }
    if (on && !visiting) {
      visiting = true;
      dueNanos = servedNanos + LONGEST_VISIT_NANOS;
    }
    require(servedNanos - dueNanos < 0, on ? "its link stayed on" : "it overslept");
  }

  /** From now on it switches at once. */
  void heal() {
    slow = false;
    switching.complete(null);
  }

  boolean isOn() {
    return on;
  }
}
