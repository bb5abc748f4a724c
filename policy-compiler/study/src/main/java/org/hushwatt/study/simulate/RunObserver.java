package org.hushwatt.study.simulate;

import org.hushwatt.compiler.slots.SlotGains;
import org.hushwatt.compiler.slots.SlotLoop;

/** Is shown a table's run in order, by one thread at a time. */
public interface RunObserver {
  RunObserver NONE = new RunObserver() {};

  /** Comes before a run of slots. */
  default void start(long slots) {}

  /** Energy is in quanta. The powers are multiples of the reference, and hold during the call. */
  default void slot(SlotLoop.Step step, SlotGains gains, double[] powers) {}

  /** Under weather, this takes the place of slots. */
  default void step(SlotLoop.Step step) {}
}
