package org.hushwatt.node.telemetry;

import java.util.Arrays;

/** The sums over a run of slots that become one telemetry record. One thread holds it at a time. */
public final class Tally {
  /** What became of a slot, with the telemetry key that counts it. */
  public enum Outcome {
    TRANSMITTED("transmit_slots"),
    SAVED("saving_slots"),
    NO_TABLE("no_table_slots"),
    NO_BATTERY("no_battery_slots"),
    NO_ESTIMATE("no_estimate_slots"),
    NOT_SENT("unsent_slots"),
    FAILED("failed_slots");

    final String key;

    Outcome(String key) {
      this.key = key;
    }
  }

  private static final int OUTCOMES = Outcome.values().length;

  private final long[] outcomes = new long[OUTCOMES];
  long intervals;
  long nanos;
  public long slots;
  public long missedSlots;
  public long lateNanos;
  public long mostLateNanos;
  public double secrecy;
  public double spent;
  double lowestBattery;

  /** As they stood in the last slot. The battery is in the gauge's units, or NaN. */
  double battery;

  public long epochMillis;
  long policyVersion;
  public double bandwidthHertz;

  /** The counters of the gauge and the radio when the run ended. */
  public long[] faultsSoFar = {};

  public Tally() {
    clear();
  }

  @SuppressWarnings("EnumOrdinal") // A map would box the counts.
  public void count(Outcome outcome) {
    slots++;
    outcomes[outcome.ordinal()]++;
  }

  @SuppressWarnings("EnumOrdinal")
  long slotsThat(Outcome outcome) {
    return outcomes[outcome.ordinal()];
  }

  public void readBattery(double energy) {
    battery = energy;
    lowestBattery = lower(lowestBattery, energy);
  }

  void clear() {
    Arrays.fill(outcomes, 0);
    intervals = 0;
    nanos = 0;
    slots = 0;
    missedSlots = 0;
    lateNanos = 0;
    mostLateNanos = 0;
    secrecy = 0;
    spent = 0;
    lowestBattery = Double.NaN;
    battery = Double.NaN;
  }

  /** Extends this run by the one that follows it. */
  Tally absorb(Tally later) {
    for (int i = 0; i < OUTCOMES; i++) {
      outcomes[i] += later.outcomes[i];
    }
    intervals += later.intervals;
    nanos += later.nanos;
    slots += later.slots;
    missedSlots += later.missedSlots;
    lateNanos += later.lateNanos;
    mostLateNanos = Math.max(mostLateNanos, later.mostLateNanos);
    secrecy += later.secrecy;
    spent += later.spent;
    lowestBattery = lower(lowestBattery, later.lowestBattery);
    battery = later.battery;
    epochMillis = later.epochMillis;
    policyVersion = later.policyVersion;
    bandwidthHertz = later.bandwidthHertz;
    faultsSoFar = later.faultsSoFar;
    return this;
  }

  /** The lower of two readings, where NaN is no reading. */
  private static double lower(double one, double other) {
    return Double.isNaN(one) || other < one ? other : one;
  }
}
