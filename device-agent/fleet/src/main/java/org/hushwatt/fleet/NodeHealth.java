package org.hushwatt.fleet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.TelemetryRecord;

/**
 * A node's health at one moment, judged from fresh evidence only.
 *
 * @param cause why the node is not {@code ok}; empty if it is
 * @param unproven true if the node is stale only because we have not listened for long enough. A
 *     node of the first release retains nothing that says when it was last alive.
 * @param dueBack when a node that sleeps is, or was, to connect again
 */
public record NodeHealth(
    NodeView node,
    Instant now,
    Health health,
    String cause,
    boolean unproven,
    Optional<Instant> lastHeard,
    Optional<Instant> dueBack) {

  /** The agent's default, assumed until a node shows its own. */
  public static final Duration DEFAULT_INTERVAL = Duration.ofSeconds(10);

  private static final Duration SLACK = Duration.ofSeconds(5);

  /** How long a node with this reporting interval may be silent before it is stale. */
  public static Duration silenceLimit(Duration interval) {
    return interval.multipliedBy(3).plus(SLACK);
  }

  /**
   * Judges a node.
   *
   * @param listeningSince when we subscribed to its messages
   */
  public static NodeHealth of(NodeView node, Instant listeningSince, Instant now) {
    Duration limit = silenceLimit(interval(node));
    // A date in the future shows only that the node's clock is wrong.
    Optional<Instant> heard =
        node.heardLive()
            .or(
                () ->
                    node.report()
                        .flatMap(NodeReport::time)
                        .filter(time -> !time.isAfter(now.plus(limit))));
    Optional<Duration> away =
        node.report().flatMap(NodeReport::sleep).flatMap(NodeReport.Sleep::backIn);
    Optional<Instant> due = heard.flatMap(left -> away.map(left::plus));
    boolean overdue =
        now.isAfter(heard.orElse(listeningSince).plus(away.orElse(Duration.ZERO)).plus(limit));
    boolean unproven = false;
    String faults = faults(node, now);

    Health health;
    String cause;
    if (away.isEmpty() && !node.isOnline()) {
      health = Health.OFFLINE;
      cause = node.isSeen() ? "not connected to the broker" : "unknown to the broker";
    } else if (overdue) {
      health = Health.STALE;
      cause =
          away.isPresent()
              ? "overdue" + due.map(date -> ": was due at " + Times.date(date)).orElse("")
              : "said to be online, but silent for over " + Times.span(limit);
    } else if (away.isEmpty() && heard.isEmpty()) {
      health = Health.STALE;
      cause = "said to be online, but not heard from yet";
      unproven = true;
    } else if (!faults.isEmpty()) {
      health = Health.FAULT;
      cause = faults;
    } else if (away.isPresent()) {
      health = Health.ASLEEP;
      cause =
          due.map(date -> "due at " + Times.date(date))
              .orElse("due within " + Times.span(away.get()));
    } else {
      health = Health.OK;
      cause = "";
    }
    return new NodeHealth(node, now, health, cause, unproven, heard, due);
  }

  private static Duration interval(NodeView node) {
    if (node.report().isPresent()) {
      return node.report().get().reportEvery();
    }
    // A swap ends a record early, so the latest record alone can show too short an interval.
    HeardTelemetry telemetry = node.telemetry();
    Optional<TelemetryRecord> latest = telemetry.latest();
    Duration previous = telemetry.previousInterval();
    boolean endedEarly =
        latest.filter(record -> record.policyVersion() != node.version()).isPresent();
    Duration floor = endedEarly && previous.isZero() ? DEFAULT_INTERVAL : previous;
    Duration shown = latest.map(TelemetryRecord::interval).orElse(DEFAULT_INTERVAL);
    return shown.compareTo(floor) > 0 ? shown : floor;
  }

  private static String faults(NodeView node, Instant now) {
    List<String> causes = new ArrayList<>();
    node.report()
        .map(NodeReport::faults)
        .or(() -> node.telemetry().latest().map(TelemetryRecord::faults))
        .orElse(Map.of())
        .forEach((part, cause) -> causes.add(part + ": " + cause));
    if (node.report().isEmpty()) {
      node.status().flatMap(PolicyStatus::problem).ifPresent(causes::add);
    }
    node.report()
        .flatMap(NodeReport::certificateExpires)
        .filter(now::isAfter)
        .ifPresent(date -> causes.add("certificate: expired at " + Times.date(date)));
    return String.join("; ", causes);
  }

  /** Whole days until the node's certificate expires, if it has reported one. */
  public Optional<Long> certificateDaysLeft() {
    return node.report()
        .flatMap(NodeReport::certificateExpires)
        .map(date -> Math.floorDiv(Duration.between(now, date).toSeconds(), 86_400));
  }

  /** True if the broker says that the node is online, and nothing shows otherwise. */
  public boolean seemsOnline() {
    return node.isOnline() && (health != Health.STALE || unproven);
  }

  /** True if the node's uplink connects on a schedule, whether or not it is connected now. */
  public boolean sleeps() {
    return node.report().flatMap(NodeReport::sleep).isPresent();
  }
}
