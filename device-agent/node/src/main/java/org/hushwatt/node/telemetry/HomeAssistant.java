package org.hushwatt.node.telemetry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;

/** The discovery messages that make a node appear in Home Assistant as a device with sensors. */
public final class HomeAssistant {
  private final Topics discovery;
  private final Topics topics;
  private final NodeId node;
  private final List<Message> sensors = new ArrayList<>();

  public HomeAssistant(Topics discovery, Topics topics, NodeId node, boolean realUnits) {
    this.discovery = discovery;
    this.topics = topics;
    this.node = node;
    measurement("battery_percent", "Battery", "%", Map.of("device_class", "battery"));
    measurement("secrecy_rate", "Secrecy rate", "bit/s/Hz", Map.of());
    measurement("missed_slots", "Missed slots", "slots", Map.of("entity_category", "diagnostic"));
    if (realUnits) {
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
    String device = topics.prefix() + ":" + node;
    Map<String, Object> json = new LinkedHashMap<>(more);
    json.put("name", name);
    json.put("unique_id", device + ":" + key);
    json.put("state_topic", topics.of(node, leaf));
    json.put("value_template", "{{ " + value + " }}");
    json.put("availability_topic", topics.of(node, Leaf.AVAILABILITY));
    json.put("device", Map.of("identifiers", device, "name", node.name(), "model", "hushwatt"));
    // Home Assistant ignores a discovery topic with a dot in it.
    String levels = "/sensor/" + node + "/" + topics.prefix() + "_" + key + "/config";
    sensors.add(new Message(discovery.prefix() + levels.replace('.', '_'), Json.write(json), true));
  }
}
