package org.hushwatt.node.mqtt;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A tool's connection to a cluster. When a member fails it connects to the next, subscribes again
 * and repeats what was not answered, so a message may arrive twice. It ends once every member has
 * failed three times in a row, which outlasts a cluster's election of a new leader.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class Failover implements Connection {
  private static final int ROUNDS = 3;
  private static final int BATCH = 100;

  /** A member that was of use for this long has not failed in a row with the one before. */
  private static final long STEADY_NANOS = SECONDS.toNanos(60);

  private static final class Request {
    final Function<Connection, CompletableFuture<Void>> send;
    final @Nullable String filter;
    final CompletableFuture<Void> answer = new CompletableFuture<>();
    int refusals;

    Request(Function<Connection, CompletableFuture<Void>> send, @Nullable String filter) {
      this.send = send;
      this.filter = filter;
    }
  }

  private final List<Endpoint> members;
  private final Function<Endpoint, Connection> dial;
  private final CompletableFuture<Void> opened = new CompletableFuture<>();
  private final CompletableFuture<String> ended = new CompletableFuture<>();
  private final Thread thread = new Thread(this::run, "broker failover");

  // Guarded by this, which is never held while calling a member: its threads call back.
  private final Set<Request> unanswered = new LinkedHashSet<>();
  private final Set<String> filters = new LinkedHashSet<>();
  private @Nullable Connection current;
  private int failures;

  private Failover(List<Endpoint> members, Function<Endpoint, Connection> dial) {
    this.members = members;
    this.dial = dial;
  }

  static Connection open(List<Endpoint> members, Function<Endpoint, Connection> dial) {
    Failover failover = new Failover(members, dial);
    failover.thread.setDaemon(true);
    failover.thread.start();
    return failover;
  }

  private void run() {
    Map<String, String> causes = new LinkedHashMap<>();
    try {
      for (int index = 0; !ended.isDone(); index = (index + 1) % members.size()) {
        long start = System.nanoTime();
        causes.put(members.get(index).toString(), use(members.get(index)));
        int inARow;
        synchronized (this) {
          current = null;
          failures = System.nanoTime() - start > STEADY_NANOS ? 1 : failures + 1;
          inARow = failures;
        }
        if (inARow >= ROUNDS * members.size()) {
          end(summary(causes));
        } else if (inARow % members.size() == 0) {
          SECONDS.sleep(inARow / members.size());
        }
      }
    } catch (InterruptedException closed) {
      // Only close() interrupts this thread.
    } finally {
      end("the connection was closed");
    }
  }

  private static String summary(Map<String, String> causes) {
    return Set.copyOf(causes.values()).size() == 1
        ? causes.values().iterator().next()
        : causes.entrySet().stream()
            .map(cause -> cause.getKey() + ": " + cause.getValue())
            .collect(Collectors.joining(". "));
  }

  /** Serves the requests through one member until it fails, and returns the cause. */
  private String use(Endpoint address) throws InterruptedException {
    try (Connection member = dial.apply(address)) {
      member.opened().get();
      List<String> earlier;
      synchronized (this) {
        earlier = List.copyOf(filters);
      }
      for (int from = 0; from < earlier.size(); from += BATCH) {
        CompletableFuture.allOf(
                earlier.subList(from, Math.min(earlier.size(), from + BATCH)).stream()
                    .map(member::subscribe)
                    .toArray(CompletableFuture[]::new))
            .get();
      }
      // New requests wait until the earlier ones are sent, so that messages stay in order.
      Set<Request> sent = new LinkedHashSet<>();
      for (List<Request> due = due(member, sent); !due.isEmpty(); due = due(member, sent)) {
        due.forEach(request -> send(request, member));
        sent.addAll(due);
      }
      opened.complete(null);
      return member.ended().get();
    } catch (ExecutionException e) {
      return String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
    }
  }

  /** The requests still to send. With none, the member takes new ones from now on. */
  private synchronized List<Request> due(Connection member, Set<Request> sent) {
    List<Request> due = unanswered.stream().filter(request -> !sent.contains(request)).toList();
    current = due.isEmpty() ? member : null;
    return due;
  }

  private CompletableFuture<Void> ask(Request request) {
    Connection member;
    synchronized (this) {
      unanswered.add(request);
      member = current;
    }
    if (ended.isDone()) {
      end(ended.join());
    } else if (member != null) {
      send(request, member);
    }
    return request.answer;
  }

  private void send(Request request, Connection member) {
    request.send.apply(member).whenComplete((done, failure) -> answered(request, member, failure));
  }

  private void answered(Request request, Connection member, @Nullable Throwable failure) {
    if (failure != null
        && !member.ended().isDone()
        && request.filter != null
        && ++request.refusals < members.size()) {
      member.close();
      return;
    }
    synchronized (this) {
      if (member.ended().isDone()) {
        return;
      }
      unanswered.remove(request);
      failures = 0;
      if (failure == null && request.filter != null) {
        filters.add(request.filter);
      }
    }
    if (failure == null) {
      request.answer.complete(null);
    } else {
      request.answer.completeExceptionally(failure);
    }
  }

  private void end(String cause) {
    ended.complete(cause);
    List<Request> lost;
    synchronized (this) {
      lost = new ArrayList<>(unanswered);
      unanswered.clear();
    }
    IOException failure = new IOException(ended.join());
    opened.completeExceptionally(failure);
    lost.forEach(request -> request.answer.completeExceptionally(failure));
  }

  @Override
  public CompletableFuture<Void> opened() {
    return opened;
  }

  @Override
  public CompletableFuture<String> ended() {
    return ended;
  }

  @Override
  public CompletableFuture<Void> publish(Message message) {
    return ask(new Request(member -> member.publish(message), null));
  }

  @Override
  public CompletableFuture<Void> subscribe(String filter) {
    return ask(new Request(member -> member.subscribe(filter), filter));
  }

  @Override
  public void close() {
    end("the connection was closed");
    thread.interrupt();
  }
}
