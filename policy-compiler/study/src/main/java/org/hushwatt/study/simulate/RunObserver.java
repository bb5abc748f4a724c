package org.hushwatt.study.simulate;

import org.hushwatt.compiler.slots.SlotGains;
import org.hushwatt.compiler.solar.YearAccount;

/** Is shown a table's run in order, by one thread at a time. */
public interface RunObserver {
  RunObserver NONE = new RunObserver() {};

  /**
   * One slot. Energy is in quanta, and power in multiples of the reference.
   *
   * @param battery at its start
   * @param lost the harvest that did not fit
   * @param downtime the share of its idle draw that went unserved
   * @param powers valid only during the call
   */
  record PlayedSlot(
      double battery,
      double spend,
      double harvest,
      double lost,
      double downtime,
      double rate,
      SlotGains gains,
      double[] powers) {}

  /** Comes before a run of slots. */
  default void start(long slots) {}

  default void slot(PlayedSlot slot) {}

  /** Under weather, this takes the place of slots. */
  default void step(YearAccount.Step step) {}
}
