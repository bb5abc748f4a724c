package org.hushwatt.node.uplink;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.uplink.Request.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The requests that await the broker's answer. After a connection has ended soon after a request,
 * each kind goes alone until one of it has been answered, which shows whether it is the cause.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class RequestWindow {
  /** Long enough for an answer that queues behind a large offer on a slow link. */
  private static final long ANSWER_NANOS = SECONDS.toNanos(120);

  /** A connection that ends later than this after a request has another cause. */
  private static final long SUSPECT_NANOS = SECONDS.toNanos(10);

  /** A connection on which this many requests fail in a row is given up. */
  private static final int MAX_FAILURES = 100;

  /** What a connection's end says of the requests that it left unanswered. */
  enum Loss {
    UNRELATED,
    SUSPECTED,
    EXPLAINED
  }

  private record Sent(Request request, CompletableFuture<Void> answer, long nanos) {}

  private final List<Sent> inFlight = new ArrayList<>();
  private final RefusedRequests refused;
  private final Consumer<Request> sendAgain;
  private final Set<Kind> suspects = EnumSet.noneOf(Kind.class);
  private int failures;
  private @Nullable Sent watched;

  /** {@code sendAgain} is given the requests that have failed, newest first. */
  RequestWindow(RefusedRequests refused, Consumer<Request> sendAgain) {
    this.refused = refused;
    this.sendAgain = sendAgain;
  }

  boolean isEmpty() {
    return inFlight.isEmpty();
  }

  boolean hasRoom(Kind kind) {
    return inFlight.isEmpty()
        || !(suspects.contains(kind) || suspects.contains(inFlight.get(0).request.kind()));
  }

  int count(Kind kind) {
    int count = 0;
    for (Sent sent : inFlight) {
      count += sent.request.kind() == kind ? 1 : 0;
    }
    return count;
  }

  void send(Connection live, Request request, long nowNanos) {
    inFlight.add(new Sent(request, request.send(live), nowNanos));
  }

  /** All that there was to send has been answered, so no request is suspected any more. */
  void caughtUp() {
    suspects.clear();
  }

  /** Removes the requests that have been answered, have failed or are overdue. */
  void collect(Connection live, long nowNanos) {
    for (int i = inFlight.size() - 1; i >= 0; i--) {
      Sent sent = inFlight.get(i);
      if (!sent.answer.isDone() && nowNanos - sent.nanos < ANSWER_NANOS) {
        continue;
      }
      String failure = failureOf(sent.answer);
      if (failure == null) {
        failures = 0;
        suspects.remove(sent.request.kind());
        refused.accepted(inFlight.remove(i).request.kind());
      } else if (!live.ended().isDone()) {
        failures++;
        refused.failed(sent.request, failure, nowNanos);
        sendAgain.accept(inFlight.remove(i).request);
      }
    }
    if (failures >= MAX_FAILURES) {
      live.close();
    }
  }

  /** Takes back the requests of a connection that has ended. */
  Loss lose(Connection ended, long nowNanos) {
    collect(ended, nowNanos);
    Loss loss = Loss.UNRELATED;
    if (!inFlight.isEmpty() && nowNanos - inFlight.get(0).nanos < SUSPECT_NANOS) {
      suspects.addAll(EnumSet.allOf(Kind.class));
      boolean blamed = inFlight.size() == 1 && refused.dropped(inFlight.get(0).request, nowNanos);
      loss = blamed ? Loss.EXPLAINED : Loss.SUSPECTED;
    }
    abandon();
    return loss;
  }

  /** Takes back the requests of a connection that the node itself is closing. */
  void abandon() {
    for (int i = inFlight.size() - 1; i >= 0; i--) {
      Sent sent = inFlight.remove(i);
      if (failureOf(sent.answer) != null) {
        sendAgain.accept(sent.request);
      }
    }
    failures = 0;
  }

  /** The answer that is next due; null if there is none. */
  @Nullable CompletableFuture<Void> nextAnswer() {
    return inFlight.isEmpty() ? null : inFlight.get(0).answer;
  }

  @SuppressWarnings("ReferenceEquality")
  void onNextAnswer(Runnable wake) {
    if (!inFlight.isEmpty() && inFlight.get(0) != watched) {
      watched = inFlight.get(0);
      watched.answer.whenComplete((done, failure) -> wake.run());
    }
  }

  /** Null if the request has succeeded. */
  private static @Nullable String failureOf(CompletableFuture<Void> answer) {
    if (!answer.isDone()) {
      return "the broker did not answer";
    }
    try {
      answer.join();
      return null;
    } catch (CompletionException e) {
      return String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
    }
  }
}
