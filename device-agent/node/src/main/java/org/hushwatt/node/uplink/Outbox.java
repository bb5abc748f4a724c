package org.hushwatt.node.uplink;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.function.Supplier;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.node.settings.NodeSettings;
import org.hushwatt.node.telemetry.Backlog;
import org.hushwatt.node.telemetry.HomeAssistant;
import org.hushwatt.node.uplink.Request.Kind;
import org.jspecify.annotations.Nullable;

/** What the node has yet to tell the broker, and the order in which it goes. */
final class Outbox {
  private static final int MAX_UNSENT_STATUSES = 64;

  private final NodeSettings settings;
  private final Backlog backlog;
  private final RefusedRequests refused;
  private final Supplier<NodeReport> report;
  private final @Nullable HomeAssistant homeAssistant;

  private final ArrayDeque<PolicyStatus> statuses = new ArrayDeque<>();
  private final ArrayDeque<Message> discovery = new ArrayDeque<>();
  private @Nullable PolicyStatus status;
  private String availability = Topics.ONLINE;
  private boolean availabilityDue;
  private boolean offersDue;
  private boolean homeAssistantStartDue;
  private boolean telemetryHeld;

  Outbox(
      NodeSettings settings,
      Backlog backlog,
      RefusedRequests refused,
      Supplier<NodeReport> report) {
    this.settings = settings;
    this.backlog = backlog;
    this.refused = refused;
    this.report = report;
    Topics prefix = settings.discovery();
    homeAssistant = prefix == null ? null : new HomeAssistant(prefix, settings);
  }

  /** For a new connection. The broker is assumed to remember nothing. */
  void greet() {
    offersDue = true;
    homeAssistantStartDue = homeAssistant != null;
    statuses.clear();
    announce(Topics.ONLINE);
  }

  void holdTelemetry(boolean held) {
    telemetryHeld = held;
  }

  /** Sends the status and then the availability. No more telemetry goes while it is offline. */
  void announce(String word) {
    availability = word;
    availabilityDue = true;
    renewStatus();
  }

  void add(PolicyStatus latest) {
    status = latest;
    statuses.add(latest);
    if (statuses.size() > MAX_UNSENT_STATUSES) {
      statuses.remove();
    }
  }

  void renewStatus() {
    if (statuses.isEmpty() && status != null) {
      statuses.add(status);
    }
  }

  /** True once the status and the availability have been taken, or are left out. */
  boolean hasAnnounced(long nowNanos) {
    return (statuses.isEmpty() || refused.isLeftOut(Kind.SHORT_STATUS, nowNanos))
        && (!availabilityDue || refused.isLeftOut(Kind.AVAILABILITY, nowNanos));
  }

  /** A repeated subscription makes the broker send its retained offer again. */
  void subscribeAgain() {
    offersDue = true;
  }

  void addDiscovery() {
    if (homeAssistant != null) {
      discovery.clear();
      discovery.addAll(homeAssistant.sensors());
    }
  }

  void sendAgain(Request failed) {
    switch (failed.kind()) {
      case OFFERS -> offersDue = true;
      case HOME_ASSISTANT_START -> homeAssistantStartDue = true;
      case STATUS, SHORT_STATUS -> renewStatus();
      case AVAILABILITY -> availabilityDue = true;
      case DISCOVERY -> addDiscovery();
      case TELEMETRY -> backlog.putBack(failed.message().payload());
    }
  }

  /**
   * The kind of request that is next to go, or null if there is none. The status comes before the
   * availability, so whoever sees the node online reads a status that is current.
   */
  @Nullable Kind nextKind(long nowNanos) {
    Kind statusKind = refused.isLeftOut(Kind.STATUS, nowNanos) ? Kind.SHORT_STATUS : Kind.STATUS;
    boolean online = availability.equals(Topics.ONLINE);
    for (Kind kind : Kind.values()) {
      boolean due =
          switch (kind) {
            case OFFERS -> offersDue;
            case STATUS, SHORT_STATUS -> kind == statusKind && !statuses.isEmpty();
            case AVAILABILITY -> availabilityDue;
            case TELEMETRY -> online && !telemetryHeld && !backlog.isEmpty();
            case HOME_ASSISTANT_START -> online && homeAssistantStartDue;
            case DISCOVERY -> online && !discovery.isEmpty();
          };
      if (due && refused.allows(kind, nowNanos)) {
        return kind;
      }
    }
    return null;
  }

  /** Removes the request that {@link #nextKind} has named. */
  Request take(Kind kind) {
    return switch (kind) {
      case OFFERS -> {
        offersDue = false;
        yield Request.subscription(kind, topic(Leaf.DESIRED));
      }
      case HOME_ASSISTANT_START -> {
        homeAssistantStartDue = false;
        yield Request.subscription(kind, requireNonNull(homeAssistant).birthTopic());
      }
      case STATUS -> publish(kind, Leaf.STATUS, report.get().toJson(statuses.remove()));
      case SHORT_STATUS -> publish(kind, Leaf.STATUS, report.get().toShortJson(statuses.remove()));
      case AVAILABILITY -> {
        availabilityDue = false;
        yield new Request(kind, Message.retained(topic(Leaf.AVAILABILITY), availability));
      }
      case DISCOVERY -> new Request(kind, discovery.remove());
      case TELEMETRY -> publish(kind, Leaf.TELEMETRY, backlog.take());
    };
  }

  private Request publish(Kind kind, Leaf leaf, byte[] payload) {
    return new Request(kind, new Message(topic(leaf), payload, leaf != Leaf.TELEMETRY));
  }

  private String topic(Leaf leaf) {
    return settings.topics().of(settings.id(), leaf);
  }
}
