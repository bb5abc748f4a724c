package org.hushwatt.node.mqtt;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The parts of a {@code telemetry} record that show a node's health. Nodes of every release send
 * them. An unknown figure is NaN.
 *
 * @param time of the last slot; empty while the node's clock is unset
 * @param length the time covered. A swap or a stop ends a record early.
 * @param intervals how many records were merged into this one
 * @param faults the parts that failed in every slot, named as in {@link NodeReport#faults}. A node
 *     with no table counts no missing estimates, so its radio's fault cannot be seen here.
 */
public record TelemetryRecord(
    Optional<Instant> time,
    String boot,
    long sequence,
    long policyVersion,
    long slots,
    Duration length,
    long intervals,
    double batteryPercent,
    double secrecyRate,
    Map<String, String> faults) {

  public TelemetryRecord {
    faults = Collections.unmodifiableMap(new TreeMap<>(faults));
  }

  /** The node's reporting interval, or less if this record was ended early. */
  public Duration interval() {
    return length.dividedBy(Math.max(1, intervals));
  }

  /** The record in a payload, or empty if it holds none. Its text is safe to print. */
  public static Optional<TelemetryRecord> fromJson(byte[] payload) {
    return Json.read(payload).flatMap(TelemetryRecord::of);
  }

  /** The same, from what {@link Json#read} gave. */
  public static Optional<TelemetryRecord> of(Map<String, Object> json) {
    JsonFields fields = new JsonFields(json);
    long slots = fields.count("slots");
    Optional<Duration> length = fields.seconds("interval_s");
    if (slots == 0 || length.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new TelemetryRecord(
            fields.date("time"),
            fields.text("boot").orElse(""),
            fields.count("sequence"),
            fields.count("policy_version"),
            slots,
            length.get(),
            Math.max(1, fields.count("intervals")),
            fields.number("battery_percent"),
            fields.number("secrecy_rate"),
            faults(fields, slots)));
  }

  private static Map<String, String> faults(JsonFields fields, long slots) {
    if (fields.count("failed_slots") == slots) {
      return Map.of("control", "every slot failed");
    }
    Map<String, String> faults = new TreeMap<>();
    if (Double.isNaN(fields.number("battery_min_percent"))) {
      faults.put("gauge", "no battery reading");
    }
    if (fields.count("no_estimate_slots") == slots) {
      faults.put("radio", "no channel estimates");
    } else if (fields.count("unsent_slots") > 0 && fields.count("transmit_slots") == 0) {
      faults.put("radio", "the link takes no commands");
    }
    return faults;
  }
}
