package org.hushwatt.fleet.dashboard;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hushwatt.fleet.Health;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.fleet.NodeStatus;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.TelemetryRecord;
import org.jspecify.annotations.Nullable;

/** One node's readings, and its latest swaps, refusals and changes of health. Thread-safe. */
final class NodeHistory {
  static final int MAX_EVENTS = 50;

  private static final int MAX_TEXT = 300;
  private static final int SPARKLINE_POINTS = 40;

  /**
   * Something that happened.
   *
   * @param kind {@code swap}, {@code commit}, {@code revert}, {@code refusal}, or the health that
   *     began
   */
  private record Event(Instant time, String kind, long version, String text)
      implements Json.Fields {
    @Override
    public Map<String, Object> fields() {
      return Map.of("time", time.toEpochMilli(), "kind", kind, "version", version, "text", text);
    }
  }

  private final ReadingSeries readings = new ReadingSeries();
  private final Deque<Event> events = new ArrayDeque<>();
  private NodeHealth latest;
  private @Nullable Health loggedHealth;
  private String loggedCause = "";
  private @Nullable TelemetryRecord lastRecord;
  private Instant lastRecordTime = Instant.EPOCH;

  NodeHistory(NodeHealth first) {
    latest = first;
  }

  synchronized boolean isOlderThan(Instant time) {
    return latest.now().isBefore(time);
  }

  synchronized void observe(NodeHealth now) {
    Optional<PolicyStatus> before = latest.node().status();
    latest = now;
    now.node().status().ifPresent(status -> before.ifPresent(old -> logChanges(old, status)));
    boolean newFault = now.health() == Health.FAULT && !now.cause().equals(loggedCause);
    // Waking on schedule is not an event; it would soon push out the swaps and faults.
    boolean scheduled = now.sleeps() && now.health().isWell();
    Health health = scheduled ? Health.ASLEEP : now.health();
    if (!now.unproven() && (health != loggedHealth || newFault)) {
      log(health.toString(), scheduled ? "connects on its schedule" : now.cause());
      loggedHealth = health;
      loggedCause = now.cause();
    }
  }

  private void logChanges(PolicyStatus old, PolicyStatus status) {
    boolean refused = status.refused().isPresent() && !status.refused().equals(old.refused());
    boolean reverted = refused && latest.node().hasReverted();
    if (status.version() > old.version() || (status.version() < old.version() && !reverted)) {
      String table =
          status
              .digest()
              .map(digest -> "table " + TableFile.shortDigest(digest))
              .orElse("no table");
      log("swap", "version %d to %d, %s".formatted(old.version(), status.version(), table));
    } else if (!reverted
        && old.state() == PolicyStatus.State.TRIAL
        && status.state() == PolicyStatus.State.ACTIVE) {
      log("commit", "version " + status.version() + " passed its trial");
    }
    if (refused) {
      // The kind stands for the first word, "refused" or "reverted".
      String what = new NodeStatus(latest).refusal().orElseThrow().split(" ", 2)[1];
      log(reverted ? "revert" : "refusal", what + " (" + status.refused().get().detail() + ")");
    }
  }

  private void log(String kind, String text) {
    String kept = text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "…" : text;
    events.add(new Event(latest.now(), kind, latest.node().version(), kept));
    if (events.size() > MAX_EVENTS) {
      events.remove();
    }
  }

  /**
   * A record goes at its own time, which for a backlog is past, unless that time is implausible.
   * With a wrong clock or none, it follows the record before it.
   */
  synchronized void add(TelemetryRecord record, NodeView node, Instant now) {
    boolean repeat =
        lastRecord != null
            && record.sequence() > 0
            && lastRecord.boot().equals(record.boot())
            && record.sequence() <= lastRecord.sequence();
    if (repeat) {
      return;
    }
    boolean follows =
        lastRecord != null
            && lastRecord.boot().equals(record.boot())
            && record.sequence() == lastRecord.sequence() + 1;
    Instant time =
        record
            .time()
            .filter(own -> node.clockError().isEmpty())
            .or(() -> Optional.of(lastRecordTime.plus(record.length())).filter(next -> follows))
            .filter(own -> !own.isAfter(now) && own.isAfter(now.minus(ReadingSeries.SPAN)))
            .orElse(now);
    lastRecord = record;
    lastRecordTime = time;
    double promised = record.policyVersion() == node.version() ? node.promisedRate() : Double.NaN;
    readings.add(
        time,
        new ReadingSeries.Point(
            record.slots(), record.batteryPercent(), record.secrecyRate(), promised));
  }

  synchronized List<Float> sparkline() {
    return readings.recentBattery(SPARKLINE_POINTS);
  }

  synchronized Map<String, Object> toJson() {
    return Map.of("readings", readings.rows(), "events", List.copyOf(events));
  }
}
