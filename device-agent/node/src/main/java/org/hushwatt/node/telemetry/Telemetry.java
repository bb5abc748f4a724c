package org.hushwatt.node.telemetry;

import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hushwatt.bridge.Radio;
import org.hushwatt.bridge.RadioEvent;
import org.hushwatt.hardware.BatteryGauge;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.settings.NodeSettings;
import org.hushwatt.node.telemetry.Tally.Outcome;
import org.hushwatt.table.Decider;
import org.jspecify.annotations.Nullable;

/**
 * Writes tallies as the records of the {@code telemetry} topic, numbered as they are first sent.
 */
public final class Telemetry {
  private final NodeSettings settings;
  private final BatteryGauge gauge;
  private final Radio radio;
  private final String boot;
  private long[] faultsCounted = new long[Tally.FAULTS.size()];
  private long sequence;

  public Telemetry(NodeSettings settings, BatteryGauge gauge, Radio radio) {
    this.settings = settings;
    this.gauge = gauge;
    this.radio = radio;
    boot = Long.toHexString(settings.random().nextLong() | Long.MIN_VALUE);
  }

  /** Gives a tally the faults of the gauge and the radio since the tally before. */
  public void countFaults(Tally tally) {
    long[] soFar = {
      gauge.faults(),
      radio.count(RadioEvent.STALE_ESTIMATE),
      radio.count(RadioEvent.DAMAGED_FRAME),
      radio.count(RadioEvent.REFUSED_COMMAND)
    };
    Arrays.setAll(tally.faults, i -> soFar[i] - faultsCounted[i]);
    faultsCounted = soFar;
  }

  public byte[] next(Tally tally) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    boolean dated = tally.epochMillis != Decider.NO_CLOCK;
    json.put("time", dated ? Instant.ofEpochMilli(tally.epochMillis).toString() : null);
    json.put("boot", boot);
    json.put("sequence", ++sequence);
    json.put("policy_version", tally.policyVersion);
    json.put("slots", tally.slots);
    json.put("missed_slots", tally.missedSlots);
    json.put("battery_percent", rounded(100 * tally.battery / gauge.capacity()));
    json.put("secrecy_rate", tally.secrecy / tally.slots);
    json.put("battery_min_percent", rounded(100 * tally.lowestBattery / gauge.capacity()));
    if (settings.realUnits()) {
      json.put("battery_j", tally.battery);
      json.put("spent_j", tally.spent);
      json.put("radio_draw_w", tally.spent / tally.slots / (settings.slot().toNanos() / 1e9));
    } else {
      json.put("battery_quanta", tally.battery);
      json.put("spent_quanta", tally.spent);
    }
    if (tally.bandwidthHertz > 0) {
      json.put("secrecy_bit_s", tally.secrecy / tally.slots * tally.bandwidthHertz);
    }
    tally.site.report(json, settings);
    json.put("advisory", radio.advisory());
    json.put("interval_s", rounded(tally.nanos / 1e9));
    json.put("intervals", tally.intervals);
    json.put("late_mean_ms", rounded(tally.lateNanos / 1e6 / tally.slots));
    json.put("late_max_ms", rounded(tally.mostLateNanos / 1e6));
    for (Outcome outcome : Outcome.values()) {
      json.put(outcome.key, tally.slotsThat(outcome));
    }
    for (int i = 0; i < tally.faults.length; i++) {
      json.put(Tally.FAULTS.get(i), tally.faults[i]);
    }
    return Json.write(json);
  }

  private static double rounded(double value) {
    return Math.rint(value * 1000) / 1000;
  }
}
