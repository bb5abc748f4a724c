package org.hushwatt.fleet;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.jspecify.annotations.Nullable;

/** What {@code status} and the dashboard show of a node, beyond its health. */
public record NodeStatus(NodeHealth health) implements Json.Fields {
  private static final int CERTIFICATE_WARNING_DAYS = 30;
  private static final int LOW_BATTERY_PERCENT = 20;

  /** What an operator should know that is not the cause of the node's health. */
  public List<String> notes() {
    NodeView node = health.node();
    List<String> notes = new ArrayList<>();
    refusal().ifPresent(notes::add);
    node.status()
        .flatMap(PolicyStatus::problem)
        .filter(problem -> !repeatsCause(problem))
        .ifPresent(notes::add);
    if (node.hasOfferWaiting()) {
      notes.add("version " + node.offered() + " is waiting");
    }
    health
        .certificateDaysLeft()
        .filter(days -> days >= 0 && days < CERTIFICATE_WARNING_DAYS)
        .ifPresent(days -> notes.add("renew its certificate"));
    // A sleeping node is the one whose health hangs on its clock.
    node.clockError()
        .filter(lead -> health.sleeps())
        .map(
            lead ->
                "its clock is "
                    + Times.span(lead.abs().plusSeconds(30))
                    + (lead.isNegative() ? " behind" : " ahead"))
        .ifPresent(notes::add);
    if (node.isOftenIdle()) {
      notes.add("nothing to send in %.0f%% of slots".formatted(100 * node.idleShare()));
    }
    double missed = node.telemetry().figure("missed_slots");
    if (missed > 0) {
      notes.add("missed slots: %.0f".formatted(missed));
    }
    if (hasLowBattery()) {
      notes.add("low battery");
    }
    return notes;
  }

  public boolean hasLowBattery() {
    return health.node().batteryPercent() < LOW_BATTERY_PERCENT;
  }

  /** A node lists its faults in its problem too, with or without the name of the part. */
  private boolean repeatsCause(String problem) {
    return Stream.of(problem.split("; ")).allMatch(health.cause()::contains);
  }

  /** The latest offer's fate in words, if it was refused or reverted. */
  public Optional<String> refusal() {
    NodeView node = health.node();
    return node.refusal()
        .map(
            why ->
                "%s %s: %s"
                    .formatted(
                        node.hasReverted() ? "reverted" : "refused",
                        why.version().isPresent()
                            ? "version " + why.version().getAsLong()
                            : "an offer",
                        why.reason()));
  }

  /** The node's object in {@code status --json}. */
  @Override
  public Map<String, @Nullable Object> fields() {
    NodeView node = health.node();
    Optional<PolicyStatus> status = node.status();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("node", node.id());
    json.put("health", health.health());
    json.put("cause", health.cause().isEmpty() ? null : health.cause());
    json.put("availability", node.availability());
    json.put("state", status.map(PolicyStatus::state));
    json.put("version", status.map(PolicyStatus::version));
    json.put("highest_version", status.map(PolicyStatus::highestVersion));
    json.put("digest", node.digest());
    json.put("previous_digest", status.flatMap(PolicyStatus::previousDigest));
    json.put("refused", node.refusal().map(NodeStatus::fields));
    json.put("problem", status.flatMap(PolicyStatus::problem));
    json.put("waiting_version", node.hasOfferWaiting() ? node.offered() : null);
    json.put("last_heard", health.lastHeard().map(date -> date.truncatedTo(ChronoUnit.MILLIS)));
    json.put("due_back", health.dueBack().map(date -> date.truncatedTo(ChronoUnit.MILLIS)));
    json.put("battery_percent", node.batteryPercent());
    json.put("earned_rate", node.earnedRate());
    json.put("promised_rate", node.promisedRate());
    json.put("earned_bit_s", node.earnedRate() * node.hertz());
    json.put("promised_bit_s", node.promisedRate() * node.hertz());
    json.put("idle_share", node.idleShare());
    json.put("agent_version", node.report().flatMap(NodeReport::agentVersion));
    json.put("table_format", status.map(known -> node.tableFormat()));
    json.put("certificate_days_left", health.certificateDaysLeft());
    json.put("telemetry", node.telemetry().fields().isEmpty() ? null : node.telemetry().fields());
    return json;
  }

  private static Map<String, @Nullable Object> fields(PolicyStatus.Refusal refusal) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("version", refusal.version().isPresent() ? refusal.version().getAsLong() : null);
    json.put("reason", refusal.reason());
    json.put("detail", refusal.detail());
    return json;
  }
}
