package org.hushwatt.fleet;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.hushwatt.node.mqtt.TelemetryRecord;

/**
 * The telemetry that has arrived from one node while this process listened.
 *
 * @param fields the latest record as it was sent
 * @param latest the same record, if it is well formed
 * @param previousInterval the reporting interval that the record before it showed
 * @param slots how many slots the records under the latest record's table cover
 * @param secrecy the sum of the rate over those slots
 * @param idleSlots how many of them had nothing to send
 */
public record HeardTelemetry(
    Map<String, Object> fields,
    Optional<TelemetryRecord> latest,
    Duration previousInterval,
    double slots,
    double secrecy,
    double idleSlots) {
  static final HeardTelemetry NONE =
      new HeardTelemetry(Map.of(), Optional.empty(), Duration.ZERO, 0, 0, 0);

  HeardTelemetry plus(Map<String, Object> json) {
    Optional<TelemetryRecord> parsed = TelemetryRecord.of(json);
    if (parsed.isEmpty()) {
      return new HeardTelemetry(json, latest, previousInterval, slots, secrecy, idleSlots);
    }
    TelemetryRecord next = parsed.get();
    boolean sameTable =
        latest.filter(last -> last.policyVersion() == next.policyVersion()).isPresent();
    double added = Double.isNaN(next.secrecyRate()) ? 0 : next.slots();
    return new HeardTelemetry(
        json,
        parsed,
        latest.map(TelemetryRecord::interval).orElse(Duration.ZERO),
        (sameTable ? slots : 0) + added,
        (sameTable ? secrecy : 0) + (added == 0 ? 0 : added * next.secrecyRate()),
        (sameTable ? idleSlots : 0) + idle(json, added));
  }

  /** An older agent has no count. Its modem gives gains of 0 when it has nothing to send. */
  private static double idle(Map<String, Object> json, double slots) {
    if (json.get("idle_slots") instanceof Long count) {
      return Math.max(0, Math.min(slots, (double) count));
    }
    return json.get("receiver_gain") instanceof Number gain && gain.doubleValue() == 0 ? slots : 0;
  }

  /** A figure from the latest record, or NaN. */
  double figure(String key) {
    return fields.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
