package org.hushwatt.node.uplink;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.uplink.Request.Kind;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The kinds of request that the broker has refused, and when each may be tried again. MQTT 3.1.1
 * has no answer for a denied or oversized publish, so some brokers drop the connection instead.
 */
final class RefusedRequests {
  private static final long RETRY_NANOS = SECONDS.toNanos(1);
  private static final long LONGEST_PAUSE_NANOS = DAYS.toNanos(1);

  private static final class History {
    int drops;
    int failures;
    long pauseNanos;
    long retryNanos;
    @Nullable String cause;
  }

  private final NodeId node;
  private final Map<Kind, History> refused = new EnumMap<>(Kind.class);

  private final int members;

  /** One drop at each member can be chance. */
  private final int dropsToBlame;

  private boolean reasonToMove;

  RefusedRequests(NodeId node, int members) {
    this.node = node;
    this.members = members;
    dropsToBlame = 2 * members;
  }

  boolean allows(Kind kind, long nowNanos) {
    History history = refused.get(kind);
    return history == null || nowNanos - history.retryNanos >= 0;
  }

  /** True if the broker is known to drop the connection for this kind, and it is left out. */
  boolean isLeftOut(Kind kind, long nowNanos) {
    History history = refused.get(kind);
    return history != null && history.drops >= dropsToBlame && !allows(kind, nowNanos);
  }

  void accepted(Kind kind) {
    refused.remove(kind);
    if (kind == Kind.STATUS) {
      refused.remove(Kind.SHORT_STATUS);
    }
  }

  /** The request failed, and the connection is still open. */
  void failed(Request request, String cause, long nowNanos) {
    Kind kind = request.kind();
    History history = refused.computeIfAbsent(kind, any -> new History());
    history.retryNanos = nowNanos + (kind.isSubscription() ? kind.firstPauseNanos : RETRY_NANOS);
    // Once every member has refused, moving again would only cost the connection.
    if (kind == Kind.OFFERS && ++history.failures < members) {
      reasonToMove = true;
    }
    if (kind.isSubscription()) {
      String lost = kind == Kind.OFFERS ? "no offers from " : "no messages from ";
      note(history, lost + request.message().topic() + ": " + cause);
    }
  }

  /** True, once, if the offers were refused and another member has not been asked yet. */
  boolean takeReasonToMove() {
    boolean move = reasonToMove;
    reasonToMove = false;
    return move;
  }

  /** The connection ended with only this request unanswered. Returns true if it is now left out. */
  boolean dropped(Request request, long nowNanos) {
    History history = refused.computeIfAbsent(request.kind(), any -> new History());
    history.retryNanos = nowNanos;
    if (++history.drops < dropsToBlame) {
      return false;
    }
    // Each retry costs the connection, but the node is of little use without a few of these.
    long first = request.kind().firstPauseNanos;
    long longest = request.kind().isOptional() ? LONGEST_PAUSE_NANOS : 6 * first;
    history.pauseNanos = Math.min(longest, Math.max(first, 2 * history.pauseNanos));
    history.retryNanos = nowNanos + history.pauseNanos;
    note(
        history,
        "the broker disconnects when the node "
            + request.action()
            + "; check its access rules and its limit on packets");
    return true;
  }

  /** A new connection may have other rules, so it asks at once for what was only refused. */
  void reconnected(long nowNanos) {
    reasonToMove = false;
    for (History history : refused.values()) {
      if (history.drops < dropsToBlame) {
        history.retryNanos = nowNanos;
      }
    }
  }

  /** What the broker refuses that the node needs, in words. */
  Optional<String> fault() {
    if (refused.isEmpty()) {
      return Optional.empty();
    }
    String causes =
        refused.entrySet().stream()
            .filter(entry -> !entry.getKey().isOptional() && entry.getValue().cause != null)
            .map(entry -> entry.getValue().cause)
            .collect(Collectors.joining("; "));
    return causes.isEmpty() ? Optional.empty() : Optional.of(causes);
  }

  private void note(History history, String cause) {
    if (history.cause == null) {
      Logger.warn("{}: {}", node, cause);
    }
    history.cause = cause;
  }
}
