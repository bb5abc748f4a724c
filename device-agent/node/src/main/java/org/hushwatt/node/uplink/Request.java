package org.hushwatt.node.uplink;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;

/** A publish or a subscription. A subscription uses only its message's topic. */
record Request(Kind kind, Message message) {
  /** What a request is for, in the order of sending, and how long it is left out if refused. */
  enum Kind {
    OFFERS(Duration.ofMinutes(1)),
    STATUS(Duration.ofMinutes(10)),
    SHORT_STATUS(Duration.ofMinutes(1)),
    AVAILABILITY(Duration.ofMinutes(1)),
    TELEMETRY(Duration.ofMinutes(10)),
    HOME_ASSISTANT_START(Duration.ofMinutes(10)),
    DISCOVERY(Duration.ofMinutes(10));

    final long firstPauseNanos;

    Kind(Duration firstPause) {
      firstPauseNanos = firstPause.toNanos();
    }

    boolean isSubscription() {
      return this == OFFERS || this == HOME_ASSISTANT_START;
    }

    /** True if the node works without it. */
    boolean isOptional() {
      return this == HOME_ASSISTANT_START || this == DISCOVERY;
    }
  }

  static Request subscription(Kind kind, String topic) {
    return new Request(kind, new Message(topic, new byte[0], false));
  }

  CompletableFuture<Void> send(Connection connection) {
    return kind.isSubscription()
        ? connection.subscribe(message.topic())
        : connection.publish(message);
  }

  /** For a log, after "the node". */
  String action() {
    return kind.isSubscription()
        ? "subscribes to " + message.topic()
        : "publishes " + message.payload().length + " bytes on " + message.topic();
  }
}
