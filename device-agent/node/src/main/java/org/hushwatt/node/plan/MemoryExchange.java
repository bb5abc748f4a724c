package org.hushwatt.node.plan;

import org.hushwatt.table.PolicyMemory;
import org.jspecify.annotations.Nullable;

/**
 * Passes a table's memory between the control thread, which owns it, and the service loop, which
 * keeps it on disk. The control thread takes no lock and allocates nothing.
 */
public final class MemoryExchange {
  private final PolicyMemory memory;
  private final double[] copy;
  private volatile double @Nullable [] saved;
  private volatile boolean wanted;
  private volatile boolean copied;

  MemoryExchange(PolicyMemory memory) {
    this.memory = memory;
    copy = new double[memory.learns() ? memory.size() : 0];
  }

  /**
   * The control thread's first slot under the table, or its first after a revert. It goes on from
   * what was saved, or from what it had learnt before the swap.
   */
  public void begin() {
    double[] state = saved;
    saved = null;
    if (state != null) {
      memory.restore(state);
    }
    // Its last spend did not go on until now.
    memory.skip();
  }

  /** The end of a slot, on the control thread. */
  public void endSlot() {
    if (wanted) {
      memory.save(copy);
      copied = true;
      wanted = false;
    }
  }

  public boolean learns() {
    return memory.learns();
  }

  /** Gives the state to go on from, before the first slot. */
  public void resumeFrom(double[] state) {
    saved = state;
  }

  /** Asks for a copy, and returns it at the first call after a slot has passed. */
  public double @Nullable [] collect() {
    if (wanted) {
      return null;
    }
    if (!copied) {
      wanted = true;
      return null;
    }
    copied = false;
    return copy.clone();
  }
}
