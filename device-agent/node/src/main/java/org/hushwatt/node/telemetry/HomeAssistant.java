package org.hushwatt.node.telemetry;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.node.settings.NodeSettings;

/** The discovery messages that make a node appear in Home Assistant as a device with sensors. */
public final class HomeAssistant {
  private final Topics discovery;
  private final Topics topics;
  private final NodeId node;

  /** Three reports and 5 s, rounded up. */
  private final long expirySeconds;

  private final boolean sleeps;

  private final List<Message> sensors = new ArrayList<>();

  public HomeAssistant(Topics discovery, NodeSettings settings) {
    this.discovery = discovery;
    topics = settings.topics();
    node = settings.id();
    Duration connectEvery = settings.connectEvery();
    sleeps = connectEvery != null;
    Duration gap =
        settings.reportEvery().plus(Objects.requireNonNullElse(connectEvery, Duration.ZERO));
    expirySeconds = gap.multipliedBy(3).plusMillis(5999).toSeconds();
    measurement("battery_percent", "Battery", "%", Map.of("device_class", "battery"));
    measurement("secrecy_rate", "Secrecy rate", "bit/s/Hz", Map.of());
    measurement("missed_slots", "Missed slots", "slots", Map.of("entity_category", "diagnostic"));
    if (settings.realUnits()) {
      measurement("radio_draw_w", "Radio draw", "W", Map.of("device_class", "power"));
    }
    sensor("policy_version", "Policy version", Leaf.STATUS, "value_json.version", Map.of());
    sensor("policy_state", "Policy state", Leaf.STATUS, "value_json.state", Map.of());
    sensor(
        "policy_refused",
        "Refused offer",
        Leaf.STATUS,
        "value_json.refused.reason if value_json.refused else 'no'",
        Map.of("entity_category", "diagnostic"));
    // Home Assistant refuses a state of over 255 characters.
    sensor("problem", "Problem", Leaf.STATUS, "(value_json.problem or 'no')[:255]", Map.of());
  }

  /** Where Home Assistant says {@code online} when it has started. */
  public String birthTopic() {
    return discovery.prefix() + "/status";
  }

  public List<Message> sensors() {
    return sensors;
  }

  private void measurement(String key, String name, String unit, Map<String, String> more) {
    Map<String, String> fields = new LinkedHashMap<>(more);
    fields.put("unit_of_measurement", unit);
    fields.put("state_class", "measurement");
    sensor(key, name, Leaf.TELEMETRY, "value_json." + key, fields);
  }

  private void sensor(String key, String name, Leaf leaf, String value, Map<String, String> more) {
    String device = topics.clientId(node);
    Map<String, Object> json = new LinkedHashMap<>(more);
    json.put("name", name);
    json.put("unique_id", device + ":" + key);
    json.put("state_topic", topics.of(node, leaf));
    json.put("value_template", "{{ " + value + " }}");
    if (!sleeps) {
      json.put("availability_topic", topics.of(node, Leaf.AVAILABILITY));
    }
    json.put("expire_after", expirySeconds);
    Map<String, String> about =
        new TreeMap<>(Map.of("identifiers", device, "name", node.name(), "model", "hushwatt"));
    about.put("sw_version", Objects.requireNonNullElse(NodeSettings.AGENT_VERSION, "unknown"));
    json.put("device", about);
    // Home Assistant ignores a discovery topic with a dot in it.
    String levels =
        "/sensor/" + node + "/" + topics.prefix().replace('/', '_') + "_" + key + "/config";
    sensors.add(new Message(discovery.prefix() + levels.replace('.', '_'), Json.write(json), true));
  }
}
