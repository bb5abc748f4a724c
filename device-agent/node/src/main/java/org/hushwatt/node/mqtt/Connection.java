package org.hushwatt.node.mqtt;

import java.util.concurrent.CompletableFuture;

/**
 * One clean session with a broker, or for a tool with each member of a cluster in turn. No method
 * waits for the network. A future fails with an IOException whose message is fit to show. A
 * connection that has ended is never reopened.
 *
 * @apiNote Stable API.
 */
public interface Connection extends AutoCloseable {
  /** The most messages that may await their acknowledgement at once. */
  int MAX_IN_FLIGHT = 1000;

  /** Completes when the broker has accepted the connection. */
  CompletableFuture<Void> opened();

  /** Completes, with the cause in words, when the connection has failed, dropped or closed. */
  CompletableFuture<String> ended();

  /** Completes when the broker has acknowledged the message. */
  CompletableFuture<Void> publish(Message message);

  /** Completes when the broker has granted the subscription. */
  CompletableFuture<Void> subscribe(String filter);

  /** Ends the connection so that the broker discards the will. The future does not fail. */
  default CompletableFuture<Void> leave() {
    close();
    return CompletableFuture.completedFuture(null);
  }

  /** Drops the connection at once. The broker then publishes the will, if there is one. */
  @Override
  void close();
}
