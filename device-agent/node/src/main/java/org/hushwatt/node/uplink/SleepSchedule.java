package org.hushwatt.node.uplink;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.settings.LinkSwitch;

/** When an uplink that sleeps switches its link on, leaves the broker, and switches it off. */
@SuppressWarnings("FutureReturnValueIgnored")
final class SleepSchedule {
  /** The wait for a retained offer, after the broker has answered all that came before it. */
  private static final long LINGER_NANOS = MILLISECONDS.toNanos(500);

  /** A fault of the gauge or radio takes 5 s to count, and should not wait for the next visit. */
  private static final long FIRST_STAY_NANOS = SECONDS.toNanos(6);

  /** Time for the system to set its clock over the link. */
  private static final long CLOCK_STAY_NANOS = SECONDS.toNanos(20);

  /** A trial that ends within this time is cheaper to wait for than to come back for. */
  private static final long SHORT_TRIAL_NANOS = SECONDS.toNanos(10);

  private static final long SHORTEST_SLEEP_NANOS = SECONDS.toNanos(1);
  private static final long CONNECT_NANOS = SECONDS.toNanos(60);
  private static final long LONGEST_STAY_NANOS = MINUTES.toNanos(10);

  private enum Phase {
    ASLEEP,
    SWITCHING_ON,
    AWAKE,
    LEAVING
  }

  private final Duration every;
  private final LinkSwitch link;
  private final Runnable wake;
  private final long startedNanos;

  private Phase phase = Phase.ASLEEP;
  private CompletableFuture<?> switched = CompletableFuture.completedFuture(null);

  /** The next regular visit, and the next of any kind. */
  private long regularNanos;

  private long dueNanos;

  /** True once this visit has fixed the next, which the broker may then have been told. */
  private boolean nextIsFixed;

  private long wokeNanos;
  private long linkOnNanos;
  private long busyNanos;

  /** How long the last visit took to reach the broker; negative until it has. */
  private long connectNanos;

  SleepSchedule(Duration every, LinkSwitch link, long nowNanos, Runnable wake) {
    this.every = every;
    this.link = link;
    this.wake = wake;
    startedNanos = nowNanos;
    regularNanos = nowNanos;
    dueNanos = nowNanos;
  }

  /** Switches the link on when a visit is due. Returns true while the link may be used. */
  boolean serve(long nowNanos) {
    if (phase == Phase.ASLEEP && switched.isDone() && nowNanos - dueNanos >= 0) {
      wokeNanos = nowNanos;
      connectNanos = -1;
      nextIsFixed = false;
      turn(true);
      phase = Phase.SWITCHING_ON;
    }
    if (phase == Phase.SWITCHING_ON && switched.isDone()) {
      linkOnNanos = nowNanos;
      phase = Phase.AWAKE;
    }
    return phase == Phase.AWAKE || phase == Phase.LEAVING;
  }

  /** The node has connected, awaits its first answers, or has been given an offer. */
  void busy(long nowNanos) {
    busyNanos = nowNanos;
    phase = Phase.AWAKE;
    if (connectNanos < 0) {
      connectNanos = nowNanos - wokeNanos;
    }
  }

  /** {@code trialNanos} is the time left of a trial, or Long.MAX_VALUE. */
  boolean mayLeave(long nowNanos, long trialNanos, boolean clockIsSet) {
    return phase == Phase.AWAKE
        && nowNanos - busyNanos >= LINGER_NANOS
        && nowNanos - startedNanos >= FIRST_STAY_NANOS
        && trialNanos > SHORT_TRIAL_NANOS
        && (clockIsSet || nowNanos - linkOnNanos >= CLOCK_STAY_NANOS);
  }

  /** Fixes the next visit. It is early if a trial ends first, so that its result is reported. */
  void leave(long nowNanos, long trialNanos) {
    phase = Phase.LEAVING;
    nextIsFixed = true;
    long past = nowNanos + SHORTEST_SLEEP_NANOS - regularNanos;
    if (past > 0) {
      regularNanos += (past / every.toNanos() + 1) * every.toNanos();
    }
    dueNanos = trialNanos < regularNanos - nowNanos ? nowNanos + trialNanos : regularNanos;
  }

  boolean isLeaving() {
    return phase == Phase.LEAVING;
  }

  /** True if the broker is out of reach, or the visit has lasted too long. */
  boolean mustEnd(long nowNanos, boolean connected) {
    return nowNanos - linkOnNanos >= (connected ? LONGEST_STAY_NANOS : CONNECT_NANOS);
  }

  /** Switches the link off, once the connection has been closed. */
  void sleep(long nowNanos) {
    if (!nextIsFixed) {
      leave(nowNanos, Long.MAX_VALUE);
    }
    turn(false);
    phase = Phase.ASLEEP;
  }

  /** Switches the link on, so that a machine whose agent has stopped can be reached. */
  CompletableFuture<?> close() {
    return phase == Phase.ASLEEP
        ? switched.handle((done, failure) -> true).thenCompose(link::turn)
        : switched;
  }

  NodeReport.Sleep report(long nowNanos) {
    long nanos = Math.max(0, dueNanos - nowNanos) + Math.max(0, connectNanos);
    return new NodeReport.Sleep(
        every, isLeaving() ? Optional.of(Duration.ofMillis(nanos / 1_000_000)) : Optional.empty());
  }

  long nanosUntilDue(long nowNanos) {
    long left = (phase == Phase.ASLEEP ? dueNanos : busyNanos + LINGER_NANOS) - nowNanos;
    return left > 0 ? left : Long.MAX_VALUE;
  }

  private void turn(boolean on) {
    switched = link.turn(on);
    switched.whenComplete((done, failure) -> wake.run());
  }
}
