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
   * @param kind {@code swap}, {@code commit}, {@code refusal}, or the health that began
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

  NodeHistory(NodeHealth first) {
    latest = first;
  }

  /** When the broker last knew the node. */
  synchronized Instant lastListed() {
    return latest.now();
  }

  synchronized void observe(NodeHealth now) {
    Optional<PolicyStatus> before = latest.node().status();
    latest = now;
    now.node().status().ifPresent(status -> before.ifPresent(old -> logChanges(old, status)));
    boolean newFault = now.health() == Health.FAULT && !now.cause().equals(loggedCause);
    // A node that connects for the first time sends its status before its availability.
    boolean known = !now.unproven() && now.node().availability() != NodeView.Availability.UNKNOWN;
    // Waking on schedule is not an event; it would soon push out the swaps and faults.
    boolean scheduled = now.sleeps() && now.health().isWell();
    Health health = scheduled ? Health.ASLEEP : now.health();
    if (known && (health != loggedHealth || newFault)) {
      log(health.toString(), scheduled ? "connects on its schedule" : now.cause());
      loggedHealth = health;
      loggedCause = now.cause();
    }
  }

  private void logChanges(PolicyStatus old, PolicyStatus status) {
    if (status.version() != old.version()) {
      String table =
          status
              .digest()
              .map(digest -> "table " + TableFile.shortDigest(digest))
              .orElse("no table");
      log("swap", "version %d to %d, %s".formatted(old.version(), status.version(), table));
    } else if (old.state() == PolicyStatus.State.TRIAL
        && status.state() == PolicyStatus.State.ACTIVE) {
      log("commit", "version " + status.version() + " passed its trial");
    }
    if (!status.refused().equals(old.refused())) {
      status
          .refused()
          .ifPresent(why -> log("refusal", NodeStatus.describe(why) + " (" + why.detail() + ")"));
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
    lastRecord = record;
    Instant time =
        record
            .time()
            .filter(own -> !own.isAfter(now) && own.isAfter(now.minus(ReadingSeries.SPAN)))
            .orElse(now);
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
