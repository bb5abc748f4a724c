package org.hushwatt.node.control;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.Radio;
import org.hushwatt.hardware.BatteryGauge;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.plan.RadioFacts;
import org.hushwatt.node.recording.Recorder;
import org.hushwatt.node.settings.NodeSettings;
import org.hushwatt.node.telemetry.Tally;
import org.hushwatt.node.telemetry.Tally.Outcome;
import org.hushwatt.node.telemetry.TallyExchange;
import org.hushwatt.table.Decider;
import org.jspecify.annotations.Nullable;

/**
 * One slot: read the inputs once, decide, command the radio. It takes no lock, writes no log and
 * allocates nothing; all that it shares with the service loop is a few volatile references.
 */
public final class ControlLoop {
  /** The drift of learnt prices takes a pass over them, so it is found once in so many slots. */
  private static final int DRIFT_EVERY = 64;

  final FailureRun noBattery;
  final FailureRun noEstimate;
  final FailureRun failed;
  final RadioAccount account;

  private final BatteryGauge gauge;
  private final Radio radio;
  private final NodeSettings.Clocks clock;
  private final TallyExchange tallies;
  private final @Nullable Recorder recorder;
  private final Runnable wake;
  private final ToDoubleFunction<double[]> round;

  /**
   * Of the last slot: its table, whether that was consulted, and what the battery was left with.
   */
  private @Nullable Planner lastPlanner;

  private boolean planned;
  private boolean linksKnown;
  private double batteryLeft = Double.NaN;

  private volatile @Nullable ActivePolicy inForce;
  private volatile boolean clockIsSet;
  private volatile @Nullable RadioFacts radioFacts;
  private volatile @Nullable RuntimeException lastFault;
  private volatile long ticks;
  private volatile double lastBattery = Double.NaN;

  public ControlLoop(
      BatteryGauge gauge,
      Radio radio,
      NodeSettings.Clocks clock,
      TallyExchange tallies,
      @Nullable Recorder recorder,
      Runnable wake) {
    this.gauge = gauge;
    this.radio = radio;
    this.clock = clock;
    this.tallies = tallies;
    this.recorder = recorder;
    this.wake = wake;
    round = radio::round;
    noBattery = new FailureRun(wake);
    noEstimate = new FailureRun(wake);
    account = new RadioAccount(gauge, radio, wake);
    failed = new FailureRun(wake);
  }

  // This thread alone writes the count.
  @SuppressWarnings({"NonAtomicVolatileUpdate", "ReferenceEquality"})
  public void tick(long missedSlots, long lateNanos) {
    long now = clock.nanos();
    ActivePolicy policy = inForce;
    Planner planner = policy == null ? null : policy.planner;
    Tally tally = tallies.tallyFor(now, planner == null ? 0 : planner.version);
    tally.epochMillis = epochMillis();
    tally.missedSlots += missedSlots;
    tally.lateNanos += lateNanos;
    tally.mostLateNanos = Math.max(tally.mostLateNanos, lateNanos);
    if (planner != null && planner != lastPlanner) {
      planner.exchange.begin();
    }
    if (planner != null && missedSlots > 0) {
      planner.memory.skip();
    }
    lastPlanner = planner;
    planned = false;
    Outcome outcome = Outcome.FAILED;
    try {
      outcome = runSlot(now, policy, tally, missedSlots);
    } catch (RuntimeException e) {
      lastFault = e;
    }
    if (outcome != Outcome.TRANSMITTED) {
      silence();
    }
    if (outcome == Outcome.IDLE) {
      account.unsent.note(false, now);
    }
    failed.note(outcome == Outcome.FAILED, now);
    if (planner != null) {
      endSlot(planner, tally);
    }
    tally.count(outcome);
    account.addTo(tally);
    ticks++;
  }

  private void endSlot(Planner planner, Tally tally) {
    if (!planned) {
      planner.memory.skip();
    }
    planner.exchange.endSlot();
    if (tally.slots % DRIFT_EVERY == 0) {
      tally.site.follow(
          planner.table.promisedRate(),
          planner.memory.learns() ? planner.memory.drift() : Double.NaN);
    }
  }

  private Outcome runSlot(long now, @Nullable ActivePolicy policy, Tally tally, long missedSlots) {
    Planner planner = policy == null ? null : policy.planner;
    double idle = planner == null ? 0 : planner.idleEnergy;
    account.allow(planner, batteryLeft - idle);
    Estimate estimate = radio.poll();
    double correction = account.settle(planner, now);
    batteryLeft -= correction;
    if (correction != 0 && planner != null) {
      planner.drew(Math.max(0, planner.drawn() + correction));
    }
    double battery = gauge.available(now);
    tally.readBattery(battery);
    if (estimate != null) {
      learnFrom(estimate);
    }
    boolean usable =
        estimate != null
            && (planner == null || !estimate.needsDecision() || planner.canUse(estimate));
    if (estimate != null && planner != null) {
      planner.removeMargin(estimate);
    }
    double expected = batteryLeft - missedSlots * idle;
    tally.site.addHarvest(battery - expected, 1 + missedSlots);
    batteryLeft = battery - idle;
    lastBattery = battery;
    noBattery.note(!(battery >= 0), now);
    noEstimate.note(!usable, now);
    if (recorder != null) {
      recorder.inputs(ticks, now, planner, radioFacts, tally.epochMillis, battery, estimate);
      recorder.afterLastSlot(missedSlots > 0, correction != 0);
    }
    if (policy == null) {
      return Outcome.NO_TABLE;
    }
    tally.bandwidthHertz = policy.planner.bandwidthHertz;
    if (idle > 0) {
      gauge.debit(idle);
    }
    if (!(battery >= 0)) {
      return Outcome.NO_BATTERY;
    }
    if (policy.isUnderFloor(battery, expected, gauge.readingNanos(now))) {
      wake.run();
      return Outcome.SAVED;
    }
    if (estimate == null || !usable) {
      return Outcome.NO_ESTIMATE;
    }
    return estimate.needsDecision()
        ? decide(policy, battery, estimate, tally)
        : idle(policy, battery, estimate, tally);
  }

  private Outcome idle(ActivePolicy policy, double battery, Estimate estimate, Tally tally) {
    policy.planner.idle(battery, tally.epochMillis);
    planned = true;
    if (recorder != null) {
      recorder.idle();
    }
    if (!estimate.isIdle()) {
      return Outcome.SAVED;
    }
    policy.idled();
    return Outcome.IDLE;
  }

  private Outcome decide(ActivePolicy policy, double battery, Estimate estimate, Tally tally) {
    Planner planner = policy.planner;
    try {
      planner.plan(battery, tally.epochMillis, estimate, round);
    } catch (RuntimeException e) {
      if (policy.failed(e)) {
        wake.run();
      }
      return Outcome.FAILED;
    }
    boolean wanted = planner.spent > 0;
    if (wanted || planner.roundedAway) {
      account.rounded(policy, planner.roundedAway);
    }
    boolean sent = wanted && transmit(estimate, planner);
    double drawn = wanted ? account.command(policy, estimate.sequence(), sent) : 0;
    batteryLeft -= drawn;
    planned = true;
    planner.drew(drawn);
    tally.site.addGains(estimate);
    policy.decided(wanted, drawn > 0);
    if (recorder != null) {
      recorder.decision(planner, drawn > 0);
    }
    return sent ? Outcome.TRANSMITTED : wanted ? Outcome.NOT_SENT : Outcome.SAVED;
  }

  private boolean transmit(Estimate estimate, Planner planner) {
    return planner.secretRates == null
        ? radio.transmit(estimate, planner.powers, planner.codeRates)
        : radio.transmit(estimate, planner.powers, planner.codeRates, planner.secretRates);
  }

  /** Allocates only when the radio is first heard, or turns out to be another. */
  @SuppressWarnings("ReferenceEquality")
  private void learnFrom(Estimate estimate) {
    Capabilities stated = radio.capabilities();
    RadioFacts known = radioFacts;
    if (stated == null) {
      return;
    }
    List<Double> levels = radio.levels();
    if (known != null
        && ((known.capabilities() != stated && !known.capabilities().equals(stated))
            || !levels.equals(known.levels()))) {
      known = null;
    }
    RadioFacts seen = linksKnown ? known : null;
    linksKnown = seen != null || estimate.needsDecision();
    boolean receiver = !linksKnown || estimate.hasReceiver() || (seen != null && seen.receiver());
    boolean eavesdropper =
        !linksKnown || estimate.hasEavesdropper() || (seen != null && seen.eavesdropper());
    if (known == null || receiver != known.receiver() || eavesdropper != known.eavesdropper()) {
      radioFacts = new RadioFacts(stated, levels, receiver, eavesdropper);
      wake.run();
    }
  }

  public void silence() {
    try {
      radio.silence();
    } catch (RuntimeException e) {
      lastFault = e;
    }
  }

  /** The swap: the next slot runs under this, or under no table. */
  public void putInForce(@Nullable ActivePolicy policy) {
    inForce = policy;
  }

  public void trustClock(boolean isSet) {
    clockIsSet = isSet;
  }

  /** Null until the radio has given an estimate. */
  public @Nullable RadioFacts radioFacts() {
    return radioFacts;
  }

  /** The last exception that the gauge or the radio threw. */
  public @Nullable RuntimeException lastFault() {
    return lastFault;
  }

  /** The gauge's reading in the last slot, or NaN. */
  double lastBattery() {
    return lastBattery;
  }

  /** The date, or {@link Decider.NO_CLOCK} while it is not trusted. */
  long epochMillis() {
    return clockIsSet ? clock.epochMillis() : Decider.NO_CLOCK;
  }

  /** The table in force, if there is one. */
  public @Nullable Planner planner() {
    ActivePolicy policy = inForce;
    return policy == null ? null : policy.planner;
  }

  public long ticks() {
    return ticks;
  }
}
