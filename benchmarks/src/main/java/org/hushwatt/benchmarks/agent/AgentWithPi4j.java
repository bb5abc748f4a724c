package org.hushwatt.benchmarks.agent;

import java.util.concurrent.locks.LockSupport;
import org.hushwatt.node.agent.Agent;

/** The agent with Pi4J loaded beside it: off a Pi, it has no bus for which to load that itself. */
public final class AgentWithPi4j {
  private AgentWithPi4j() {}

  public static void main(String[] arguments) {
    Thread agent = Thread.currentThread();
    // The agent must configure the log before Pi4J uses it, and is done with that once it waits.
    Thread loader =
        new Thread(
            () -> {
              while (agent.getState() == Thread.State.RUNNABLE) {
                LockSupport.parkNanos(100_000_000);
              }
              BareJvm.loadPi4j();
              System.err.println("Pi4J is loaded");
            });
    loader.start();
    Agent.main(arguments);
  }
}
