package org.hushwatt.node.uplink;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Network;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.uplink.RequestWindow.Loss;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Opens a connection to the broker, and another with back-off whenever it ends. With several
 * addresses it keeps to one until that fails, and backs off only after each round of them.
 */
final class Dialer {
  private static final int DROPS_BEFORE_WARNING = 3;

  private final NodeId node;
  private final List<? extends Network> members;
  private final Function<Network, Connection> dial;
  private final Runnable wake;
  private final Backoff backoff;

  /** Another node with the same id would evict this one within its own longest wait. */
  private final long steadyNanos;

  private @Nullable Connection connection;
  private boolean open;
  private boolean closed;
  private long openedNanos;
  private long retryNanos;
  private int quickDrops;
  private int member;
  private int failuresInARow;

  /** What has been logged of each member since a connection last opened. */
  private final Map<Integer, String> lastCauses = new HashMap<>();

  Dialer(
      NodeId node,
      List<? extends Network> members,
      Function<Network, Connection> dial,
      Duration longestWait,
      Random random,
      long nowNanos,
      Runnable wake) {
    this.node = node;
    this.members = members;
    this.dial = dial;
    this.wake = wake;
    backoff = new Backoff(longestWait, random);
    steadyNanos = longestWait.plusSeconds(10).toNanos();
    retryNanos = nowNanos;
  }

  /** The connection, from when the broker accepts it until {@link #hangUp} or {@link #close}. */
  @SuppressWarnings("FutureReturnValueIgnored")
  @Nullable Connection serve(long nowNanos) {
    Connection current = connection;
    if (current == null) {
      if (!closed && nowNanos - retryNanos < 0) {
        return null;
      }
      closed = false;
      current = dial.apply(members.get(member));
      connection = current;
      current.opened().thenRun(wake);
      current.ended().thenRun(wake);
    }
    if (!open && current.opened().isDone() && !current.opened().isCompletedExceptionally()) {
      open = true;
      openedNanos = nowNanos;
      lastCauses.clear();
      if (quickDrops < DROPS_BEFORE_WARNING) {
        Logger.info("{}: connected to the broker{}", node, where());
      }
    }
    if (!open && current.ended().isDone()) {
      hangUp(nowNanos, Loss.UNRELATED);
    }
    return open ? current : null;
  }

  /** How long {@link #serve} can be left uncalled, unless it asks to be woken. */
  long nanosUntilDue(long nowNanos) {
    return connection == null && !closed ? retryNanos - nowNanos : Long.MAX_VALUE;
  }

  /**
   * Closes the connection. The next {@link #serve} starts afresh, elsewhere if this never opened.
   */
  void close() {
    if (connection != null) {
      connection.close();
      if (!open) {
        moveOn();
      }
    }
    failuresInARow = 0;
    connection = null;
    open = false;
    closed = true;
    quickDrops = 0;
    backoff.reset();
  }

  /** For a connection that has ended. */
  void hangUp(long nowNanos, Loss loss) {
    String cause = requireNonNull(connection).ended().join();
    if (loss == Loss.EXPLAINED || (open && nowNanos - openedNanos >= steadyNanos)) {
      backoff.reset();
      quickDrops = 0;
      failuresInARow = 0;
    } else if (loss == Loss.UNRELATED) {
      quickDrops = open ? quickDrops + 1 : 0;
    }
    if (loss == Loss.UNRELATED && quickDrops == DROPS_BEFORE_WARNING) {
      Logger.warn(
          "{}: the broker has dropped this node {} times in a row, each within {} s of letting it"
              + " in. Two nodes may share the id \"{}\": give each its own",
          node,
          quickDrops,
          NANOSECONDS.toSeconds(steadyNanos),
          node);
    } else if (quickDrops < DROPS_BEFORE_WARNING && !cause.equals(lastCauses.get(member))) {
      Logger.warn("{}: no broker{}, trying again: {}", node, where(), cause);
    }
    lastCauses.put(member, cause);
    connection = null;
    open = false;
    moveOn();
    failuresInARow = (failuresInARow + 1) % members.size();
    retryNanos = nowNanos + (failuresInARow == 0 ? backoff.nextNanos() : backoff.shortestNanos());
  }

  /** The next connection goes to the next member. */
  void moveOn() {
    member = (member + 1) % members.size();
  }

  private String where() {
    return members.size() == 1 ? "" : " at " + members.get(member);
  }
}
