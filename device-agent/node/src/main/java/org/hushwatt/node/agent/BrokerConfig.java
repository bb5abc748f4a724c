package org.hushwatt.node.agent;

import java.time.Duration;
import java.util.Optional;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;
import org.hushwatt.node.NodeBuilder;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Topics;
import org.jspecify.annotations.Nullable;

/** The {@code [broker]} and {@code [home_assistant]} tables. */
final class BrokerConfig {
  private final Section section;
  private final Broker address;
  private final Topics topics;
  private final Duration telemetryEvery;
  private final Duration longestRetry;
  private final @Nullable Topics discovery;

  private BrokerConfig(Section broker, @Nullable Topics discovery) {
    this.section =
        broker.allow(
            "url",
            "authority",
            "certificate",
            "key",
            "user",
            "password_file",
            "prefix",
            "telemetry_every",
            "longest_retry");
    this.discovery = discovery;
    String url = broker.text("url");
    address = AgentConfig.at(broker, "url", () -> Broker.at(url));
    topics = prefix(broker, Topics.DEFAULT.prefix());
    telemetryEvery =
        AgentConfig.duration(broker.quantity("telemetry_every", Quantity.TIME, 0.1, 86_400, 10));
    longestRetry =
        AgentConfig.duration(broker.quantity("longest_retry", Quantity.TIME, 1, 86_400, 60));
    requireBoth("certificate", "key");
    requireBoth("user", "password_file");
  }

  /** Empty for a node that runs alone. */
  static Optional<BrokerConfig> read(Section root) {
    Section assistant = root.section("home_assistant").allow("discovery", "prefix");
    Topics discovery =
        assistant.flag("discovery", false) ? prefix(assistant, "homeassistant") : null;
    if (root.has("broker")) {
      return Optional.of(new BrokerConfig(root.section("broker"), discovery));
    }
    if (discovery != null) {
      throw assistant.error("discovery", "needs a [broker]");
    }
    return Optional.empty();
  }

  /** Reads the certificates and the password. */
  Broker load() {
    Broker broker = address;
    if (section.has("authority")) {
      broker = broker.withAuthority(section.path("authority"));
    }
    if (section.has("certificate")) {
      broker = broker.withCertificate(section.path("certificate"), section.path("key"));
    }
    return section.has("user")
        ? broker.withLogin(section.text("user"), section.path("password_file"))
        : broker;
  }

  void applyTo(NodeBuilder node) {
    node.broker(load()).topics(topics).telemetryEvery(telemetryEvery).longestRetry(longestRetry);
    if (discovery != null) {
      node.homeAssistant(discovery.prefix());
    }
  }

  private static Topics prefix(Section section, String otherwise) {
    String prefix = section.text("prefix", otherwise);
    return AgentConfig.at(section, "prefix", () -> new Topics(prefix));
  }

  private void requireBoth(String one, String other) {
    if (section.has(one) != section.has(other)) {
      throw section.error(
          section.has(one) ? other : one, "missing; " + one + " and " + other + " go together");
    }
  }
}
