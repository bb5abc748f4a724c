package org.hushwatt.node.agent;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Sends heartbeats to a supervisor while the node's threads are alive. */
final class Watchdog {
  /** Whatever restarts the agent. */
  interface Supervisor {
    /** The time between heartbeats. */
    Duration interval();

    /** Sends an assignment of the sd_notify protocol; false if it did not go. */
    boolean send(String state) throws InterruptedException;
  }

  private final Supervisor supervisor;

  Watchdog(Supervisor supervisor) {
    this.supervisor = supervisor;
  }

  /** True once {@code stop} is reached; false as soon as the node is found dead. */
  boolean watch(BooleanSupplier alive, CountDownLatch stop) throws InterruptedException {
    boolean ready = supervisor.send("READY=1");
    while (!stop.await(supervisor.interval().toNanos(), TimeUnit.NANOSECONDS)) {
      if (!alive.getAsBoolean()) {
        return false;
      }
      ready |= supervisor.send(ready ? "WATCHDOG=1" : "READY=1");
    }
    return true;
  }
}
