package org.hushwatt.fleet;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;

/**
 * The latest that the broker has said of one node.
 *
 * @param report absent for a node of the first release
 * @param heardLive when a message last came from the node itself, by this machine's clock. Retained
 *     messages do not count, as they outlive the node.
 * @param clockLead how far the node's clock was ahead of this machine's, at its last live status
 */
public record NodeView(
    NodeId id,
    Availability availability,
    Optional<PolicyStatus> status,
    Optional<NodeReport> report,
    Optional<RetainedOffer> offer,
    HeardTelemetry telemetry,
    Optional<Instant> heardLive,
    Duration clockLead) {

  /** A smaller lead or lag may be only a delay on the way. */
  private static final Duration WRONG_CLOCK = Duration.ofMinutes(2);

  private static final double OFTEN = 0.05;

  /** What the node's {@code availability} topic holds. */
  public enum Availability {
    ONLINE,
    OFFLINE,
    UNKNOWN,
    /** An earlier connection knew the node, and this one has had nothing of it. */
    VANISHED;

    @Override
    public String toString() {
      return (this == VANISHED ? UNKNOWN : this).name().toLowerCase(Locale.ROOT);
    }
  }

  public static NodeView unseen(NodeId id) {
    return new NodeView(
        id,
        Availability.UNKNOWN,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        HeardTelemetry.NONE,
        Optional.empty(),
        Duration.ZERO);
  }

  /** What a new connection starts from, since the broker may have lost what it retained. */
  NodeView remembered() {
    return new NodeView(
        id,
        Availability.VANISHED,
        status,
        report,
        Optional.empty(),
        telemetry,
        heardLive,
        clockLead);
  }

  /** This view after a message on one of the node's topics. */
  public NodeView after(Leaf leaf, Message message, Instant now) {
    byte[] payload = message.payload();
    Optional<Instant> heard = message.retained() ? heardLive : Optional.of(now);
    return switch (leaf) {
      case AVAILABILITY -> {
        Availability said = availability(message.text());
        // The broker says offline in the node's name.
        Optional<Instant> when = said == Availability.ONLINE ? heard : heardLive;
        yield new NodeView(id, said, status, report, offer, telemetry, when, clockLead);
      }
      case STATUS -> afterStatus(message, heard, now);
      case DESIRED ->
          new NodeView(
              id,
              availability,
              status,
              report,
              RetainedOffer.read(payload),
              telemetry,
              heardLive,
              clockLead);
      case TELEMETRY ->
          Json.read(payload)
              .map(telemetry::plus)
              .map(sum -> new NodeView(id, found(), status, report, offer, sum, heard, clockLead))
              .orElse(this);
    };
  }

  private NodeView afterStatus(Message message, Optional<Instant> heard, Instant now) {
    Optional<PolicyStatus> said = PolicyStatus.fromJson(message.payload());
    Optional<NodeReport> next = NodeReport.fromJson(message.payload());
    Optional<Instant> written = next.flatMap(NodeReport::time);
    // A broker that crashed comes back with what it had last saved.
    boolean outdated =
        message.retained()
            && written
                .flatMap(time -> report.flatMap(NodeReport::time).filter(time::isBefore))
                .isPresent();
    if (outdated || (said.isEmpty() && message.payload().length > 0)) {
      return this;
    }
    // A node that wakes sends its status before its availability.
    boolean woke =
        !message.retained() && isAsleep() && next.filter(latest -> !latest.isAsleep()).isPresent();
    return new NodeView(
        id,
        woke ? Availability.ONLINE : found(),
        said,
        next,
        offer,
        telemetry,
        said.isPresent() ? heard : Optional.empty(),
        message.retained()
            ? clockLead
            : written.map(time -> Duration.between(now, time)).orElse(Duration.ZERO));
  }

  private Availability found() {
    return availability == Availability.VANISHED ? Availability.UNKNOWN : availability;
  }

  private static Availability availability(String payload) {
    return switch (payload) {
      case Topics.ONLINE -> Availability.ONLINE;
      case Topics.OFFLINE -> Availability.OFFLINE;
      default -> Availability.UNKNOWN;
    };
  }

  /**
   * What the broker says, which after a crash it can say of a dead node. A node that reports with
   * no availability was forgotten while connected: had it left since, its will would be there.
   */
  public boolean isOnline() {
    return availability == Availability.ONLINE
        || (availability == Availability.UNKNOWN && isSeen() && !isAsleep());
  }

  public boolean isSeen() {
    return availability != Availability.UNKNOWN
        || status.isPresent()
        || (heardLive.isPresent() && telemetry.latest().isPresent());
  }

  private boolean isAsleep() {
    return report.filter(NodeReport::isAsleep).isPresent();
  }

  /** The lead of a clock that is plainly wrong; negative if it is behind. */
  public Optional<Duration> clockError() {
    return Optional.of(clockLead).filter(lead -> lead.abs().compareTo(WRONG_CLOCK) > 0);
  }

  /** The version in force; 0 if there is none, or no status. */
  public long version() {
    return status.map(PolicyStatus::version).orElse(0L);
  }

  public Optional<String> digest() {
    return status.flatMap(PolicyStatus::digest);
  }

  public long highestVersion() {
    return status.map(PolicyStatus::highestVersion).orElse(0L);
  }

  /** The version of the retained offer, or 0. */
  public long offered() {
    return offer.map(RetainedOffer::version).orElse(0L);
  }

  public Optional<PolicyStatus.Refusal> refusal() {
    return status.flatMap(PolicyStatus::refused);
  }

  /** True if the refusal is of a table that had been in force, and failed its trial. */
  public boolean hasReverted() {
    return refusal()
        .filter(
            why ->
                List.of("table_failed", "battery_floor", "restarts", "storage_failed")
                    .contains(why.reason()))
        .filter(why -> why.version().orElse(Long.MAX_VALUE) <= highestVersion())
        .isPresent();
  }

  public boolean hasRefused(long version) {
    return refusal().filter(refusal -> refusal.version().orElse(-1) == version).isPresent();
  }

  /** True if the broker holds an offer that the node has neither taken nor refused. */
  public boolean hasOfferWaiting() {
    return offered() > highestVersion() && !hasRefused(offered());
  }

  /** The highest table format that the node reads. */
  public int tableFormat() {
    return report.map(NodeReport::tableFormat).orElse(1);
  }

  /** NaN if unknown, as are the two rates. */
  public double batteryPercent() {
    return report.map(NodeReport::batteryPercent).orElse(telemetry.figure("battery_percent"));
  }

  /** The mean rate under the table in force; for a node with no report, while we have listened. */
  public double earnedRate() {
    return report
        .map(NodeReport::earnedRate)
        .orElse(isTelemetryCurrent() ? telemetry.secrecy() / telemetry.slots() : Double.NaN);
  }

  /** The bit/s that each bit/s/Hz carries; NaN unless the node reports a bandwidth. */
  public double hertz() {
    return report.map(NodeReport::hertz).filter(hertz -> hertz > 0).orElse(Double.NaN);
  }

  /** A rate as it is shown: in bit/s where there is a bandwidth. */
  public double shown(double rate) {
    return hertz() > 0 ? rate * hertz() : rate;
  }

  private boolean isTelemetryCurrent() {
    return telemetry.latest().filter(record -> record.policyVersion() == version()).isPresent();
  }

  /** The share of slots that had nothing to send; NaN if unknown. */
  public double idleShare() {
    return report
        .map(NodeReport::idleShare)
        .filter(Double::isFinite)
        .orElse(isTelemetryCurrent() ? telemetry.idleSlots() / telemetry.slots() : Double.NaN);
  }

  /** True if the node has so little to send that its promise is no measure of it. */
  boolean isOftenIdle() {
    return idleShare() >= OFTEN;
  }

  /** NaN if either rate is unknown, or the node is often idle. */
  public double shareOfPromise() {
    return isOftenIdle() ? Double.NaN : earnedRate() / promisedRate();
  }

  /** For a node with no report, this is known while the broker holds the table that it runs. */
  public double promisedRate() {
    return report
        .map(NodeReport::promisedRate)
        .or(
            () ->
                offer
                    .filter(held -> digest().equals(Optional.of(held.digest())))
                    .map(RetainedOffer::promisedRate))
        .filter(rate -> rate > 0)
        .orElse(Double.NaN);
  }
}
