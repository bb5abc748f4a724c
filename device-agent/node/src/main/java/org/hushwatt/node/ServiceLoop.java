package org.hushwatt.node;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Objects;
import org.hushwatt.bridge.Radio;
import org.hushwatt.node.control.ControlLoop;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.recording.Recorder;
import org.hushwatt.node.telemetry.Tally;
import org.hushwatt.node.telemetry.TallyExchange;
import org.hushwatt.node.telemetry.Telemetry;
import org.hushwatt.node.update.Inbox;
import org.hushwatt.node.update.Updates;
import org.hushwatt.node.uplink.Uplink;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** All that may wait, and so is kept from the control thread: signatures, disk, broker and log. */
final class ServiceLoop {
  private static final long LONGEST_REST_NANOS = SECONDS.toNanos(1);

  /** So that a flood of offers cannot starve telemetry, trials and the watchdog. */
  private static final int OFFERS_A_TURN = 8;

  /** A radio's trouble is logged when it has lasted this long, which its handshake does not. */
  private static final long RADIO_GRACE_NANOS = SECONDS.toNanos(3);

  /** Where the service sends what it has to say; {@code uplink} is null without a broker. */
  record Outlets(Telemetry telemetry, @Nullable Uplink uplink, @Nullable Recorder recorder) {}

  private final NodeSettings settings;
  private final Radio radio;
  private final ControlLoop control;
  private final TallyExchange meter;
  private final Inbox inbox;
  private final Updates updates;
  private final Outlets outlets;
  private volatile PolicyStatus status;
  private volatile boolean connected;
  private long radioWellNanos;
  private @Nullable String radioProblem;
  private @Nullable Class<?> lastFault;

  ServiceLoop(
      NodeSettings settings,
      Radio radio,
      ControlLoop control,
      TallyExchange meter,
      Inbox inbox,
      Updates updates,
      Outlets outlets) {
    this.settings = settings;
    this.radio = radio;
    this.control = control;
    this.meter = meter;
    this.inbox = inbox;
    this.updates = updates;
    this.outlets = outlets;
    radioWellNanos = settings.clock().nanos();
    control.trustClock(settings.clockIsSet().getAsBoolean());
    status = updates.status();
    status.problem().ifPresent(this::warn);
    if (outlets.uplink != null) {
      outlets.uplink.report(status);
    }
  }

  /** Does what is due, and gives how long it can be left alone unless it is woken. */
  long serve() {
    long rest = takeOffers() ? LONGEST_REST_NANOS : 0;
    long now = settings.clock().nanos();
    updates.serve(now);
    announce(false);
    control.trustClock(settings.clockIsSet().getAsBoolean());
    logFaults(now);
    Tally tally = meter.collect();
    Uplink uplink = outlets.uplink;
    if (uplink != null) {
      if (tally != null) {
        tally.faultsSoFar = outlets.telemetry.faultsSoFar();
        uplink.report(tally);
      }
      uplink.serve(now);
      connected = uplink.isConnected();
      rest = Math.min(rest, uplink.patienceNanos(now));
    }
    if (outlets.recorder != null) {
      outlets.recorder.serve();
    }
    return Math.min(rest, updates.patienceNanos(now));
  }

  /** Says whether the inbox is empty now. */
  private boolean takeOffers() {
    for (int taken = 0; taken < OFFERS_A_TURN; taken++) {
      Message offer = inbox.poll();
      if (offer == null) {
        return true;
      }
      // An empty message only clears the broker's copy.
      if (offer.payload().length > 0) {
        // Whoever has just published is owed an answer, even the same one as last time.
        announce(updates.offer(offer.payload()) && !offer.retained());
      }
    }
    return false;
  }

  private void announce(boolean evenIfUnchanged) {
    PolicyStatus latest = updates.status();
    if (!latest.problem().equals(status.problem())) {
      latest.problem().ifPresent(this::warn);
    }
    if (outlets.uplink != null && (evenIfUnchanged || !latest.equals(status))) {
      outlets.uplink.report(latest);
    }
    status = latest;
  }

  private void logFaults(long now) {
    String problem = radio.problem();
    if (problem == null) {
      radioWellNanos = now;
    }
    if (!Objects.equals(problem, radioProblem)
        && (problem == null || now - radioWellNanos >= RADIO_GRACE_NANOS)) {
      radioProblem = problem;
      if (problem == null) {
        Logger.info("{}: the radio is back", settings.id());
      } else {
        warn(problem);
      }
    }
    RuntimeException fault = control.lastFault();
    if (fault != null && fault.getClass() != lastFault) {
      lastFault = fault.getClass();
      Logger.error(fault, "{}: a slot failed, and was left silent", settings.id());
    }
  }

  private void warn(String problem) {
    Logger.warn("{}: {}", settings.id(), problem);
  }

  /** Once the control loop has stopped: sends what is left, and says {@code offline}. */
  void close() {
    try {
      serve();
      meter.close(settings.clock().nanos());
      serve();
    } finally {
      if (outlets.uplink != null) {
        outlets.uplink.close();
      }
      connected = false;
      if (outlets.recorder != null) {
        outlets.recorder.close();
      }
    }
  }

  PolicyStatus status() {
    return status;
  }

  boolean isConnected() {
    return connected;
  }
}
