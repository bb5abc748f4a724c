package org.hushwatt.node.mqtt;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The {@code node} object of {@code policy/status}: what is needed to judge a node's health without
 * waiting for telemetry. Nodes of the first release do not send it. An unknown figure is NaN.
 *
 * @param time when the node wrote this; empty while its clock is unset
 * @param reportEvery how often the node renews this while it is connected
 * @param faults each lasting fault's cause, by part: {@code gauge}, {@code radio}, {@code control},
 *     {@code table}, {@code storage} or {@code broker}. Empty for a node that is well.
 * @param earnedRate the mean secrecy rate since the table went into force or the agent started
 * @param earnedSlots how many slots that mean covers
 * @param promisedRate the long-run rate that the table in force was compiled to earn
 * @param tableFormat the highest table format that the node reads
 * @param sleep present if the uplink connects on a schedule
 * @param idleShare the share of {@code earnedSlots} that had nothing to send
 * @param hertz the bit/s that each bit/s/Hz carries, for a table with a bandwidth
 */
public record NodeReport(
    Optional<Instant> time,
    Duration reportEvery,
    Map<String, String> faults,
    double batteryPercent,
    double earnedRate,
    long earnedSlots,
    double promisedRate,
    Optional<String> agentVersion,
    int tableFormat,
    Optional<Instant> certificateExpires,
    Optional<Sleep> sleep,
    double idleShare,
    double hertz) {

  private static final String KEY = "node";

  /**
   * The schedule of an uplink that sleeps.
   *
   * @param every the time from one connection to the next
   * @param backIn present if the node has left: how long after {@code time} it connects again
   */
  public record Sleep(Duration every, Optional<Duration> backIn) {}

  public NodeReport {
    faults = Collections.unmodifiableMap(new TreeMap<>(faults));
  }

  /** The report of a node that does not count slots with nothing to send. */
  public NodeReport(
      Optional<Instant> time,
      Duration reportEvery,
      Map<String, String> faults,
      double batteryPercent,
      double earnedRate,
      long earnedSlots,
      double promisedRate,
      Optional<String> agentVersion,
      int tableFormat,
      Optional<Instant> certificateExpires,
      Optional<Sleep> sleep) {
    this(
        time,
        reportEvery,
        faults,
        batteryPercent,
        earnedRate,
        earnedSlots,
        promisedRate,
        agentVersion,
        tableFormat,
        certificateExpires,
        sleep,
        Double.NaN,
        Double.NaN);
  }

  /** True if the node left the broker by its own schedule. Its availability is then offline. */
  public boolean isAsleep() {
    return sleep.flatMap(Sleep::backIn).isPresent();
  }

  /** When a sleeping node will connect again; empty if it is awake or its clock is unset. */
  public Optional<Instant> dueBack() {
    return time.flatMap(left -> sleep.flatMap(Sleep::backIn).map(left::plus));
  }

  /** The whole payload of {@code policy/status}. */
  public byte[] toJson(PolicyStatus status) {
    Map<String, @Nullable Object> json = status.fields();
    json.put(KEY, fields());
    return Json.write(json);
  }

  /**
   * The payload in about 400 bytes, for a broker that refuses the whole. It keeps the versions and
   * digests that updates need, and which parts have failed.
   */
  public byte[] toShortJson(PolicyStatus status) {
    Map<String, @Nullable Object> node = fields();
    node.keySet().retainAll(List.of("time", "report_every_s", "connect_every_s", "back_in_s"));
    Map<String, String> parts = new TreeMap<>(faults);
    parts.replaceAll((part, cause) -> "see the node's log");
    node.put("faults", parts);
    if (tableFormat > 1) {
      node.put("table_format", tableFormat);
    }
    Map<String, @Nullable Object> json = status.fields();
    json.remove("problem");
    if (json.get("refused") instanceof Map<?, ?> refusal) {
      refusal.remove("detail");
    }
    json.put(KEY, node);
    return Json.write(json);
  }

  private Map<String, @Nullable Object> fields() {
    Map<String, @Nullable Object> node = new LinkedHashMap<>();
    node.put("time", time.map(Instant::toString).orElse(null));
    node.put("report_every_s", seconds(reportEvery));
    node.put("faults", faults);
    node.put("battery_percent", batteryPercent);
    node.put("earned_rate", earnedRate);
    node.put("earned_slots", earnedSlots);
    if (idleShare > 0) {
      node.put("idle_share", idleShare);
    }
    node.put("promised_rate", promisedRate);
    if (hertz > 0) {
      node.put("rate_hertz", hertz);
    }
    node.put("agent_version", agentVersion.orElse(null));
    node.put("table_format", tableFormat);
    certificateExpires.ifPresent(date -> node.put("certificate_expires", date.toString()));
    sleep.ifPresent(plan -> node.put("connect_every_s", seconds(plan.every)));
    sleep.flatMap(Sleep::backIn).ifPresent(wait -> node.put("back_in_s", seconds(wait)));
    dueBack().ifPresent(date -> node.put("due_back", date.toString()));
    return node;
  }

  private static double seconds(Duration time) {
    return time.toMillis() / 1e3;
  }

  /** The report in a {@code policy/status} payload, if it has one. Its text is safe to print. */
  public static Optional<NodeReport> fromJson(byte[] payload) {
    return Json.read(payload)
        .flatMap(json -> new JsonFields(json).object(KEY))
        .flatMap(node -> node.seconds("report_every_s").map(every -> read(node, every)));
  }

  private static NodeReport read(JsonFields node, Duration reportEvery) {
    Map<String, String> faults = new TreeMap<>();
    JsonFields causes = node.object("faults").orElse(new JsonFields(Map.of()));
    for (Object key : causes.json().keySet()) {
      String part = String.valueOf(key);
      faults.put(NodeId.isPlain(part) ? part : "unknown", causes.text(part).orElse("unknown"));
    }
    return new NodeReport(
        node.date("time"),
        reportEvery,
        faults,
        node.number("battery_percent"),
        node.number("earned_rate"),
        node.count("earned_slots"),
        node.number("promised_rate"),
        node.text("agent_version"),
        (int) Math.min(Integer.MAX_VALUE, Math.max(1, node.count("table_format"))),
        node.date("certificate_expires"),
        node.seconds("connect_every_s").map(every -> new Sleep(every, node.seconds("back_in_s"))),
        node.number("idle_share"),
        node.number("rate_hertz"));
  }
}
