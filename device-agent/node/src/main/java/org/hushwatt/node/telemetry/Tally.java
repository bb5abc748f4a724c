package org.hushwatt.node.telemetry;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** The sums over a run of slots that become one telemetry record. One thread holds it at a time. */
public final class Tally {
  /** What became of a slot, with the telemetry key that counts it. */
  public enum Outcome {
    TRANSMITTED("transmit_slots"),
    SAVED("saving_slots"),
    IDLE("idle_slots"),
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

  static final List<String> FAULTS =
      List.of("gauge_faults", "stale_estimates", "damaged_frames", "refused_commands");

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
  public long policyVersion;
  public double bandwidthHertz;
  public final SiteTotals site = new SiteTotals();

  /** The faults of the gauge and the radio during the run, in the order of {@link #FAULTS}. */
  final long[] faults = new long[FAULTS.size()];

  public Tally() {
    clear();
  }

  @SuppressWarnings("EnumOrdinal") // A map would box the counts.
  public void count(Outcome outcome) {
    slots++;
    outcomes[outcome.ordinal()]++;
  }

  /** Moves up to so many transmissions to the unsent slots, and returns how many it had. */
  @SuppressWarnings("EnumOrdinal")
  public long recountAsUnsent(long most) {
    long moved = Math.min(most, slotsThat(Outcome.TRANSMITTED));
    outcomes[Outcome.TRANSMITTED.ordinal()] -= moved;
    outcomes[Outcome.NOT_SENT.ordinal()] += moved;
    return moved;
  }

  @SuppressWarnings("EnumOrdinal")
  public long slotsThat(Outcome outcome) {
    return outcomes[outcome.ordinal()];
  }

  public void readBattery(double energy) {
    battery = energy;
    lowestBattery = lower(lowestBattery, energy);
  }

  void clear() {
    Arrays.fill(outcomes, 0);
    site.clear();
    Arrays.fill(faults, 0);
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
    site.absorb(later.site);
    Arrays.setAll(faults, i -> faults[i] + later.faults[i]);
    return this;
  }

  /** The fields that {@link SavedBacklog} stores. */
  Map<String, Object> toFields() {
    Map<String, Object> json = new LinkedHashMap<>();
    for (Outcome outcome : Outcome.values()) {
      json.put(outcome.key, slotsThat(outcome));
    }
    for (int i = 0; i < faults.length; i++) {
      json.put(FAULTS.get(i), faults[i]);
    }
    json.put("intervals", intervals);
    json.put("nanos", nanos);
    json.put("missed_slots", missedSlots);
    json.put("late_nanos", lateNanos);
    json.put("most_late_nanos", mostLateNanos);
    json.put("secrecy", secrecy);
    json.put("spent", spent);
    json.put("lowest_battery", lowestBattery);
    json.put("battery", battery);
    json.put("epoch_millis", epochMillis);
    json.put("policy_version", policyVersion);
    json.put("bandwidth_hertz", bandwidthHertz);
    site.save(json);
    return json;
  }

  /** The reverse of {@link #toFields}. A missing count is 0, and a missing figure NaN. */
  @SuppressWarnings("EnumOrdinal")
  static Tally fromFields(Map<String, Object> json) {
    ToLongFunction<String> count = key -> json.get(key) instanceof Long value ? value : 0;
    ToDoubleFunction<String> figure =
        key -> json.get(key) instanceof Number value ? value.doubleValue() : Double.NaN;
    Tally tally = new Tally();
    for (Outcome outcome : Outcome.values()) {
      tally.outcomes[outcome.ordinal()] = count.applyAsLong(outcome.key);
    }
    Arrays.setAll(tally.faults, i -> count.applyAsLong(FAULTS.get(i)));
    tally.slots = Arrays.stream(tally.outcomes).sum();
    tally.intervals = count.applyAsLong("intervals");
    tally.nanos = count.applyAsLong("nanos");
    tally.missedSlots = count.applyAsLong("missed_slots");
    tally.lateNanos = count.applyAsLong("late_nanos");
    tally.mostLateNanos = count.applyAsLong("most_late_nanos");
    tally.secrecy = figure.applyAsDouble("secrecy");
    tally.spent = figure.applyAsDouble("spent");
    tally.lowestBattery = figure.applyAsDouble("lowest_battery");
    tally.battery = figure.applyAsDouble("battery");
    tally.epochMillis = count.applyAsLong("epoch_millis");
    tally.policyVersion = count.applyAsLong("policy_version");
    tally.bandwidthHertz = figure.applyAsDouble("bandwidth_hertz");
    tally.site.restore(figure);
    return tally;
  }

  /** The lower of two readings, where NaN is no reading. */
  private static double lower(double one, double other) {
    return Double.isNaN(one) || other < one ? other : one;
  }
}
