package org.hushwatt.node;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.Network;

/** A broker in the caller's thread, with retained messages, wills and outages. No wildcards. */
public class SimulatedBroker implements Network {
  public final Map<String, Message> retained = new HashMap<>();
  public final List<Message> received = new ArrayList<>();
  final List<CompletableFuture<Void>> unacknowledged = new ArrayList<>();
  private final Map<String, Session> sessions = new LinkedHashMap<>();
  public boolean up = true;
  public boolean acknowledges = true;
  public boolean grantsSubscriptions = true;
  public int attempts;

  /** The broker drops the connection of a client that publishes such a message. */
  public Predicate<Message> disconnectsOn = message -> false;

  /** So many of the next publishes fail, on a connection that stays open. */
  public int publishesToFail;

  @Override
  public Connection open(
      String clientId, Optional<Message> will, int maxPayloadBytes, Consumer<Message> listener) {
    attempts++;
    Session session = new Session(will, maxPayloadBytes, listener);
    if (!up) {
      session.end("Connection refused");
      return session;
    }
    Session twin = sessions.put(clientId, session);
    if (twin != null) {
      twin.close();
    }
    session.opened.complete(null);
    return session;
  }

  public void publish(Message message) {
    received.add(message);
    if (message.retained()) {
      retained.put(message.topic(), message);
    }
    for (Session session : sessions.values()) {
      session.deliver(message, false);
    }
  }

  public List<Message> on(String topic) {
    return received.stream().filter(message -> message.topic().equals(topic)).toList();
  }

  public void dropConnections() {
    sessions.values().forEach(Session::close);
    unacknowledged.forEach(request -> request.completeExceptionally(new IOException("dropped")));
    unacknowledged.clear();
  }

  public boolean hasConnection() {
    return sessions.values().stream().anyMatch(session -> !session.ended.isDone());
  }

  public void acknowledge() {
    unacknowledged.forEach(request -> request.complete(null));
    unacknowledged.clear();
  }

  private final class Session implements Connection {
    final CompletableFuture<Void> opened = new CompletableFuture<>();
    final CompletableFuture<String> ended = new CompletableFuture<>();
    final Set<String> filters = new HashSet<>();
    final Optional<Message> will;
    final int maxPayloadBytes;
    final Consumer<Message> listener;

    Session(Optional<Message> will, int maxPayloadBytes, Consumer<Message> listener) {
      this.will = will;
      this.maxPayloadBytes = maxPayloadBytes;
      this.listener = listener;
    }

    void deliver(Message message, boolean stored) {
      if (!ended.isDone() && filters.contains(message.topic())) {
        int length = Math.min(message.payload().length, maxPayloadBytes + 1);
        listener.accept(
            new Message(message.topic(), Arrays.copyOf(message.payload(), length), stored));
      }
    }

    boolean end(String cause) {
      opened.completeExceptionally(new IOException(cause));
      return ended.complete(cause);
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
      if (disconnectsOn.test(message)) {
        close();
      }
      if (ended.isDone()) {
        return CompletableFuture.failedFuture(new IOException("dropped"));
      }
      if (publishesToFail > 0) {
        publishesToFail--;
        return CompletableFuture.failedFuture(new IOException("too many in flight"));
      }
      SimulatedBroker.this.publish(message);
      CompletableFuture<Void> request = new CompletableFuture<>();
      unacknowledged.add(request);
      if (acknowledges) {
        acknowledge();
      }
      return request;
    }

    @Override
    public CompletableFuture<Void> subscribe(String filter) {
      if (!grantsSubscriptions) {
        return CompletableFuture.failedFuture(new IOException("refused"));
      }
      filters.add(filter);
      if (retained.containsKey(filter)) {
        deliver(retained.get(filter), true);
      }
      return CompletableFuture.completedFuture(null);
    }

    @Override
    public void close() {
      if (end("the connection dropped")) {
        will.ifPresent(SimulatedBroker.this::publish);
      }
    }
  }
}
