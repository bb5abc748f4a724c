package org.hushwatt.node.agent;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;
import org.hushwatt.node.NodeBuilder;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.jspecify.annotations.Nullable;

/** The {@code [broker]} and {@code [home_assistant]} tables. */
final class BrokerConfig {
  private static final Duration LINK_TIMEOUT = Duration.ofSeconds(60);

  final Topics topics;
  final LinkCommands link;

  private final Section section;
  private final Broker address;

  private final Duration telemetryEvery;
  private final Duration longestRetry;
  private final @Nullable Duration connectEvery;
  private final @Nullable Topics discovery;

  private BrokerConfig(Section broker, @Nullable Topics discovery, Path folder) {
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
            "longest_retry",
            "keep_alive",
            "connect_every",
            "link_up",
            "link_down");
    this.discovery = discovery;
    String url = Broker.urlIn(broker);
    Duration keepAlive =
        AgentConfig.duration(broker.quantity("keep_alive", Quantity.TIME, 1, 65_535, 30));
    address = AgentConfig.at(broker, "url", () -> Broker.at(url)).withKeepAlive(keepAlive);
    topics = prefix(broker, Topics.DEFAULT.prefix());
    telemetryEvery =
        AgentConfig.duration(broker.quantity("telemetry_every", Quantity.TIME, 0.1, 86_400, 10));
    longestRetry =
        AgentConfig.duration(broker.quantity("longest_retry", Quantity.TIME, 1, 86_400, 60));
    connectEvery =
        broker.has("connect_every")
            ? AgentConfig.duration(broker.quantity("connect_every", Quantity.TIME, 1, 30 * 86_400))
            : null;
    link =
        new LinkCommands(
            broker.text("link_up", ""), broker.text("link_down", ""), folder, LINK_TIMEOUT);
    if (connectEvery == null && (broker.has("link_up") || broker.has("link_down"))) {
      throw broker.error(
          "connect_every", "missing; link_up and link_down are for an uplink that sleeps");
    }
    if (broker.has("link_down") && !broker.has("link_up")) {
      throw broker.error("link_up", "missing; without it, the link would stay off");
    }
    requireBoth("certificate", "key");
    requireBoth("user", "password_file");
  }

  /** Empty for a node that runs alone. {@code folder} is that of the file. */
  static Optional<BrokerConfig> read(Section root, Path folder) {
    Section assistant = root.section("home_assistant").allow("discovery", "prefix");
    Topics discovery =
        assistant.flag("discovery", false) ? prefix(assistant, "homeassistant") : null;
    if (root.has("broker")) {
      return Optional.of(new BrokerConfig(root.section("broker"), discovery, folder));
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

  Optional<CertificateCheck> certificateCheck(NodeId id) {
    return section.has("certificate")
        ? Optional.of(new CertificateCheck(section.path("certificate"), id, section.has("user")))
        : Optional.empty();
  }

  void applyTo(NodeBuilder node) {
    node.broker(load()).topics(topics).telemetryEvery(telemetryEvery).longestRetry(longestRetry);
    if (connectEvery != null) {
      node.connectEvery(connectEvery).linkSwitch(link);
    }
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
