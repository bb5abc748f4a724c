package org.hushwatt.fleet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.TelemetryRecord;

/**
 * A node's health at one moment, judged from fresh evidence only.
 *
 * @param cause why the node is not {@code ok}; empty if it is
 * @param doubt for a stale node, how much longer we must listen to be sure; otherwise zero. The
 *     broker does not date what it retains, and the node's own date may be absent or wrong.
 * @param dueBack when a node that sleeps is, or was, to connect again
 */
public record NodeHealth(
    NodeView node,
    Instant now,
    Health health,
    String cause,
    Duration doubt,
    Optional<Instant> lastHeard,
    Optional<Instant> dueBack) {

  /** The agent's default, assumed until a node shows its own. */
  public static final Duration DEFAULT_INTERVAL = Duration.ofSeconds(10);

  private static final Duration SLACK = Duration.ofSeconds(5);
  private static final Duration CLOCK_TOLERANCE = Duration.ofSeconds(30);

  /** How long a node with this reporting interval may be silent before it is stale. */
  static Duration silenceLimit(Duration interval) {
    return interval.multipliedBy(3).plus(SLACK);
  }

  /**
   * Judges a node.
   *
   * @param listeningSince when we subscribed to its messages
   */
  public static NodeHealth of(NodeView node, Instant listeningSince, Instant now) {
    Duration limit = silenceLimit(interval(node));
    Optional<Instant> heard = lastHeard(node, listeningSince, now);
    Optional<Duration> away =
        node.report().flatMap(NodeReport::sleep).flatMap(NodeReport.Sleep::backIn);
    Optional<Instant> due = heard.flatMap(left -> away.map(left::plus));
    boolean recent =
        heard
            .filter(time -> !now.isAfter(time.plus(away.orElse(Duration.ZERO)).plus(limit)))
            .isPresent();
    String faults = faults(node, now);
    Duration doubt = Duration.ZERO;

    Health health;
    String cause;
    if (away.isEmpty() && !node.isOnline()) {
      health = Health.OFFLINE;
      cause =
          node.availability() == NodeView.Availability.VANISHED
              ? "has not connected since the broker lost its status"
              : node.isSeen() ? "not connected to the broker" : "unknown to the broker";
    } else if (!recent) {
      health = Health.STALE;
      Duration signOfLife =
          node.report().isEmpty() ? limit : away.orElse(interval(node)).plus(SLACK);
      Duration left = Duration.between(now, listeningSince.plus(signOfLife));
      doubt = node.heardLive().isPresent() || left.isNegative() ? Duration.ZERO : left;
      cause =
          away.isPresent()
              ? "overdue"
                  + due.map(date -> ": was due at " + Times.date(date))
                      .orElse(": not heard from in " + Times.span(signOfLife))
              : "said to be online, but silent for over "
                  + Times.span(heard.isPresent() ? limit : signOfLife);
      if (!doubt.isZero()) {
        cause = heard.isPresent() ? cause + ", unless its clock is behind" : undated(node);
        cause += "; listening for " + Times.span(signOfLife) + " will tell";
      }
    } else if (!faults.isEmpty()) {
      health = Health.FAULT;
      cause = faults;
    } else if (due.isPresent()) {
      health = Health.ASLEEP;
      cause = "due at " + Times.date(due.get());
    } else {
      health = Health.OK;
      cause = "";
    }
    return new NodeHealth(node, now, health, cause, doubt, heard, due);
  }

  /** By this machine's clock. */
  private static Optional<Instant> lastHeard(NodeView node, Instant listeningSince, Instant now) {
    // Unless the node has been heard, its report is older than our listening, whatever it says.
    Instant latest = node.heardLive().isPresent() ? now : listeningSince;
    Optional<Instant> written =
        node.report()
            .flatMap(NodeReport::time)
            .map(time -> time.minus(node.clockLead()))
            .filter(time -> !time.isAfter(latest.plus(CLOCK_TOLERANCE)))
            .map(time -> time.isAfter(latest) ? latest : time);
    return Stream.concat(node.heardLive().stream(), written.stream()).max(Instant::compareTo);
  }

  private static String undated(NodeView node) {
    return "not heard from yet"
        + node.report()
            .map(report -> ", and its clock is " + (report.time().isEmpty() ? "unset" : "ahead"))
            .orElse("");
  }

  /** This node while the broker, and not the node, is the reason that nothing is heard of it. */
  NodeHealth unknown(String why, Instant when) {
    return new NodeHealth(node, when, Health.UNKNOWN, why, Duration.ZERO, lastHeard, dueBack);
  }

  /** How long after the broker's return a healthy node may still be absent or silent. */
  Duration timeToReappear(Duration reconnecting) {
    Duration limit = silenceLimit(interval(node));
    return node.report()
        .flatMap(NodeReport::sleep)
        .map(sleep -> sleep.every().plus(limit))
        .orElse(node.isOnline() && limit.compareTo(reconnecting) > 0 ? limit : reconnecting);
  }

  /** True if the node is stale only because we have not listened for long enough. */
  public boolean unproven() {
    return !doubt.isZero() && lastHeard.isEmpty();
  }

  /** True if the node is known not to be well. */
  public boolean needsAttention() {
    return !health.isWell() && health != Health.UNKNOWN && !unproven();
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
    return node.isOnline() && health != Health.UNKNOWN && (health != Health.STALE || unproven());
  }

  /** True if the node's uplink connects on a schedule, whether or not it is connected now. */
  public boolean sleeps() {
    return node.report().flatMap(NodeReport::sleep).isPresent();
  }
}
