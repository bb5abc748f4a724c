package org.hushwatt.node;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hushwatt.bridge.Radio;
import org.hushwatt.node.control.ControlLoop;
import org.hushwatt.node.control.HealthMonitor;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.recording.Recorder;
import org.hushwatt.node.settings.NodeSettings;
import org.hushwatt.node.telemetry.Tally;
import org.hushwatt.node.telemetry.TallyExchange;
import org.hushwatt.node.telemetry.Telemetry;
import org.hushwatt.node.update.Inbox;
import org.hushwatt.node.update.LearntPrices;
import org.hushwatt.node.update.Updates;
import org.hushwatt.node.uplink.Uplink;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Runs the blocking work (signatures, disk, broker, log) off the control thread. */
final class ServiceLoop {
  private static final long LONGEST_IDLE_NANOS = SECONDS.toNanos(2);

  /** So that a flood of offers cannot starve telemetry, trials and the watchdog. */
  private static final int OFFERS_A_TURN = 8;

  /** A radio problem is logged after this time, which is longer than a handshake. */
  private static final long RADIO_GRACE_NANOS = SECONDS.toNanos(3);

  /** Where reports and recordings go; {@code uplink} is null without a broker. */
  record Outputs(
      Telemetry telemetry,
      LearntPrices learnt,
      HealthMonitor health,
      @Nullable Uplink uplink,
      Runnable saveBacklog,
      @Nullable Recorder recorder) {}

  private final NodeSettings settings;
  private final Radio radio;
  private final ControlLoop control;
  private final TallyExchange tallies;
  private final Inbox inbox;
  private final Updates updates;
  private final Outputs outputs;
  private volatile PolicyStatus status;
  private volatile boolean connected;
  private volatile boolean orderly;
  private Map<String, String> faults = Map.of();
  private Optional<String> loggedProblem = Optional.empty();
  private long radioWellNanos;
  private @Nullable String radioProblem;
  private boolean secretRatesUnsent;
  private @Nullable Class<?> lastFault;

  ServiceLoop(
      NodeSettings settings,
      Radio radio,
      ControlLoop control,
      TallyExchange tallies,
      Inbox inbox,
      Updates updates,
      Outputs outputs) {
    this.settings = settings;
    this.radio = radio;
    this.control = control;
    this.tallies = tallies;
    this.inbox = inbox;
    this.updates = updates;
    this.outputs = outputs;
    radioWellNanos = settings.clock().nanos();
    control.trustClock(settings.clockIsSet().getAsBoolean());
    status = updates.status();
    announce(true);
  }

  /** Does the work that is due, and returns the nanoseconds until more will be. */
  long serve() {
    long rest = takeOffers() ? LONGEST_IDLE_NANOS : 0;
    long now = settings.clock().nanos();
    updates.serve(now);
    outputs.learnt.serve(updates.committed(), now);
    control.trustClock(settings.clockIsSet().getAsBoolean());
    logFaults(now);
    logUnsentSecretRates();
    announce(updateFaults(collectTallies()));
    Uplink uplink = outputs.uplink;
    if (uplink != null) {
      uplink.serve(now, updates.nanosUntilDue(now));
      connected = uplink.isConnected();
      rest = Math.min(rest, uplink.nanosUntilDue(now));
    }
    if (outputs.recorder != null) {
      outputs.recorder.serve();
    }
    return Math.min(rest, updates.nanosUntilDue(now));
  }

  /** Returns true if there were any. */
  private boolean collectTallies() {
    boolean any = false;
    for (Tally tally = tallies.collect(); tally != null; tally = tallies.collect()) {
      any = true;
      outputs.health.add(tally);
      if (outputs.uplink != null) {
        outputs.telemetry.countFaults(tally);
        outputs.uplink.report(tally);
      }
    }
    return any;
  }

  /** Returns true if the lasting faults have changed. */
  private boolean updateFaults(boolean reword) {
    Map<String, String> before = faults;
    Map<String, String> others = updates.faults();
    if (outputs.uplink != null) {
      outputs.uplink.fault().ifPresent(cause -> others.put("broker", cause));
      // An offer that the disk's fault kept out can be taken now.
      if (before.containsKey("storage") && !others.containsKey("storage")) {
        outputs.uplink.fetchOffer();
      }
    }
    faults = outputs.health.updateFaults(others, reword);
    return !faults.equals(before);
  }

  /** Returns true if the inbox is now empty. */
  private boolean takeOffers() {
    for (int taken = 0; taken < OFFERS_A_TURN; taken++) {
      Message offer = inbox.poll();
      if (offer == null) {
        return true;
      }
      // An empty message only clears the broker's copy.
      if (offer.payload().length > 0) {
        // A newly published offer is always answered, even with the same status as before.
        announce(updates.offer(offer.payload()) && !offer.retained());
        // Each swap ends a tally, and the ring holds only a few.
        collectTallies();
      }
    }
    return false;
  }

  private void announce(boolean evenIfUnchanged) {
    PolicyStatus latest = updates.status();
    if (!latest.problem().equals(loggedProblem)) {
      loggedProblem = latest.problem();
      loggedProblem.ifPresent(this::warn);
    }
    latest = withFaults(latest);
    if (outputs.uplink != null && (evenIfUnchanged || !latest.equals(status))) {
      outputs.uplink.report(latest);
    }
    status = latest;
  }

  /**
   * Names the faults in {@code problem} too, which is all that the first release's console reads.
   */
  private PolicyStatus withFaults(PolicyStatus plain) {
    List<String> problems = new ArrayList<>(plain.problem().stream().toList());
    faults.forEach(
        (part, cause) -> {
          if (!plain.problem().orElse("").contains(cause)) {
            problems.add(part + ": " + cause);
          }
        });
    return new PolicyStatus(
        plain.version(),
        plain.state(),
        plain.highestVersion(),
        plain.digest(),
        plain.previousDigest(),
        plain.refused(),
        problems.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", problems)));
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

  private void logUnsentSecretRates() {
    Planner planner = control.planner();
    boolean unsent =
        planner != null
            && planner.secretRates != null
            && control.radioFacts() != null
            && !radio.takesSecretRates();
    if (unsent && !secretRatesUnsent) {
      warn(
          "the table has secret rates, which this radio does not take; it gets the powers and code rates alone");
    }
    secretRatesUnsent = unsent;
  }

  private void warn(String problem) {
    Logger.warn("{}: {}", settings.id(), problem);
  }

  /** Before {@link #close}: the node was asked to stop, and has not failed. */
  void stopInOrder() {
    orderly = true;
  }

  /** Once the control loop has stopped: sends what is left, and says {@code offline}. */
  void close() {
    try {
      serve();
      tallies.close(settings.clock().nanos());
      serve();
      if (orderly) {
        updates.pauseTrial();
      }
    } finally {
      if (outputs.uplink != null) {
        outputs.uplink.close();
        outputs.saveBacklog.run();
      }
      connected = false;
      if (outputs.recorder != null) {
        outputs.recorder.close();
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
