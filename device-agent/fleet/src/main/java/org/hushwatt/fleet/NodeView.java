package org.hushwatt.fleet;

import java.time.Instant;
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
 */
public record NodeView(
    NodeId id,
    Availability availability,
    Optional<PolicyStatus> status,
    Optional<NodeReport> report,
    Optional<RetainedOffer> offer,
    HeardTelemetry telemetry,
    Optional<Instant> heardLive) {

  /** What the node's {@code availability} topic holds. */
  public enum Availability {
    ONLINE,
    OFFLINE,
    UNKNOWN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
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
        Optional.empty());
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
        yield new NodeView(id, said, status, report, offer, telemetry, when);
      }
      case STATUS -> {
        Optional<PolicyStatus> said = PolicyStatus.fromJson(payload);
        if (said.isEmpty() && payload.length > 0) {
          yield this;
        }
        Optional<Instant> when = said.isPresent() ? heard : Optional.empty();
        yield new NodeView(
            id, availability, said, NodeReport.fromJson(payload), offer, telemetry, when);
      }
      case DESIRED ->
          new NodeView(
              id, availability, status, report, RetainedOffer.read(payload), telemetry, heardLive);
      case TELEMETRY ->
          Json.read(payload)
              .map(telemetry::plus)
              .map(sum -> new NodeView(id, availability, status, report, offer, sum, heard))
              .orElse(this);
    };
  }

  private static Availability availability(String payload) {
    return switch (payload) {
      case Topics.ONLINE -> Availability.ONLINE;
      case Topics.OFFLINE -> Availability.OFFLINE;
      default -> Availability.UNKNOWN;
    };
  }

  /** What the broker says. A broker that crashed can say it of a dead node. */
  public boolean isOnline() {
    return availability == Availability.ONLINE;
  }

  public boolean isSeen() {
    return availability != Availability.UNKNOWN || status.isPresent();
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
    boolean current =
        telemetry.latest().filter(record -> record.policyVersion() == version()).isPresent();
    return report
        .map(NodeReport::earnedRate)
        .orElse(current ? telemetry.secrecy() / telemetry.slots() : Double.NaN);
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
