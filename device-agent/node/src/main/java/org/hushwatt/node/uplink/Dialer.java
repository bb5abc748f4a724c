package org.hushwatt.node.uplink;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.Random;
import java.util.function.Supplier;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.NodeId;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Keeps a connection to the broker: from the first attempt on, for ever, with back-off. */
final class Dialer {
  private static final int DROPS_BEFORE_WARNING = 3;

  private final NodeId node;
  private final Supplier<Connection> dial;
  private final Runnable wake;
  private final Backoff backoff;

  /** Another node with the same id would evict this one within its own longest wait. */
  private final long steadyNanos;

  private @Nullable Connection connection;
  private boolean open;
  private long openedNanos;
  private long retryNanos;
  private int quickDrops;
  private String lastCause = "";

  Dialer(
      NodeId node,
      Supplier<Connection> dial,
      Duration longestWait,
      Random random,
      long nowNanos,
      Runnable wake) {
    this.node = node;
    this.dial = dial;
    this.wake = wake;
    backoff = new Backoff(longestWait, random);
    steadyNanos = longestWait.plusSeconds(10).toNanos();
    retryNanos = nowNanos;
  }

  /** The connection, while the broker has it open. */
  @SuppressWarnings("FutureReturnValueIgnored")
  @Nullable Connection serve(long nowNanos) {
    Connection current = connection;
    if (current == null) {
      if (nowNanos - retryNanos < 0) {
        return null;
      }
      current = dial.get();
      connection = current;
      current.opened().thenRun(wake);
      current.ended().thenRun(wake);
    }
    if (!open && current.opened().isDone() && !current.opened().isCompletedExceptionally()) {
      open = true;
      openedNanos = nowNanos;
      lastCause = "";
      if (quickDrops < DROPS_BEFORE_WARNING) {
        Logger.info("{}: connected to the broker", node);
      }
    }
    if (current.ended().isDone()) {
      hangUp(nowNanos, current.ended().join());
    }
    return open ? current : null;
  }

  /** How long {@link #serve} can be left uncalled, unless it asks to be woken. */
  long nanosUntilDue(long nowNanos) {
    return connection == null ? retryNanos - nowNanos : Long.MAX_VALUE;
  }

  void close() {
    if (connection != null) {
      connection.close();
    }
  }

  private void hangUp(long nowNanos, String cause) {
    if (open && nowNanos - openedNanos >= steadyNanos) {
      backoff.reset();
      quickDrops = 0;
    } else {
      quickDrops = open ? quickDrops + 1 : 0;
    }
    if (quickDrops == DROPS_BEFORE_WARNING) {
      Logger.warn(
          "{}: the broker has dropped this node {} times in a row, each within {} s of letting it"
              + " in. Two nodes may share the id \"{}\": give each its own",
          node,
          quickDrops,
          NANOSECONDS.toSeconds(steadyNanos),
          node);
    } else if (quickDrops < DROPS_BEFORE_WARNING && !cause.equals(lastCause)) {
      Logger.warn("{}: no broker, trying again: {}", node, cause);
    }
    lastCause = cause;
    connection = null;
    open = false;
    retryNanos = nowNanos + backoff.nextNanos();
  }
}
