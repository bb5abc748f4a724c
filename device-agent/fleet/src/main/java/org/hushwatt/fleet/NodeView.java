package org.hushwatt.fleet;

import java.util.Map;
import java.util.Optional;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.PolicyStatus;

/**
 * The latest that the broker has said of one node.
 *
 * @param offered the version of the signed table on its {@code policy/desired} topic, or 0
 * @param telemetry its latest record; empty until one arrives, as they are not retained
 */
public record NodeView(
    NodeId id,
    Availability availability,
    Optional<PolicyStatus> status,
    long offered,
    Map<String, Object> telemetry) {

  /** What the node's {@code availability} topic holds. */
  public enum Availability {
    ONLINE,
    OFFLINE,
    UNKNOWN
  }

  static NodeView unseen(NodeId id) {
    return new NodeView(id, Availability.UNKNOWN, Optional.empty(), 0, Map.of());
  }

  public boolean isOnline() {
    return availability == Availability.ONLINE;
  }

  public boolean isSeen() {
    return availability != Availability.UNKNOWN || status.isPresent();
  }

  public long highestVersion() {
    return status.map(PolicyStatus::highestVersion).orElse(0L);
  }

  public Optional<PolicyStatus.Refusal> refusal() {
    return status.flatMap(PolicyStatus::refused);
  }

  public boolean hasRefused(long version) {
    return refusal().filter(refusal -> refusal.version().orElse(-1) == version).isPresent();
  }

  /** Whether the broker holds an offer that the node has neither taken nor refused. */
  public boolean hasOfferWaiting() {
    return offered > highestVersion() && !hasRefused(offered);
  }

  /** A figure from the telemetry, or NaN. */
  public double figure(String key) {
    return telemetry.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  NodeView withAvailability(Availability latest) {
    return new NodeView(id, latest, status, offered, telemetry);
  }

  NodeView withStatus(Optional<PolicyStatus> latest) {
    return new NodeView(id, availability, latest, offered, telemetry);
  }

  NodeView withOffer(long version) {
    return new NodeView(id, availability, status, version, telemetry);
  }

  NodeView withTelemetry(Map<String, Object> latest) {
    return new NodeView(id, availability, status, offered, latest);
  }
}
