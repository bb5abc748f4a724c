package org.hushwatt.node;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A thread that takes turns, and sleeps between them for as long as each turn says. */
final class Worker {
  private volatile @Nullable Thread thread;
  private volatile boolean woken;
  private volatile boolean stopping;
  private volatile long expectedNanos;

  /** {@code turn} gives the nanoseconds until the next; {@code last} runs after the final one. */
  void start(String name, LongSupplier turn, Runnable last) {
    if (isStarted()) {
      throw new IllegalStateException(name + " has already been started");
    }
    expectedNanos = System.nanoTime();
    Thread started = new Thread(() -> work(turn, last), name);
    started.setDaemon(true);
    thread = started;
    started.start();
  }

  private void work(LongSupplier turn, Runnable last) {
    try {
      while (!stopping) {
        woken = false;
        long rest = turn.getAsLong();
        expectedNanos = System.nanoTime() + rest;
        // A lock taken within the turn may have used up the permit that wake left.
        if (!woken) {
          LockSupport.parkNanos(rest);
        }
      }
    } finally {
      last.run();
    }
  }

  /** Brings the next turn forward. Never waits. */
  void wake() {
    woken = true;
    LockSupport.unpark(thread);
  }

  boolean isStarted() {
    return thread != null;
  }

  /** False if the thread has died, or a turn is more than {@code graceNanos} overdue. */
  boolean isAlive(long graceNanos) {
    Thread started = thread;
    return started == null || (started.isAlive() && System.nanoTime() - expectedNanos < graceNanos);
  }

  /** Ends the thread, waiting at most so long for one that is stuck. */
  void stop(long timeoutNanos) {
    stopping = true;
    wake();
    Thread started = thread;
    boolean interrupted = Thread.interrupted();
    try {
      if (started != null) {
        NANOSECONDS.timedJoin(started, timeoutNanos);
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
