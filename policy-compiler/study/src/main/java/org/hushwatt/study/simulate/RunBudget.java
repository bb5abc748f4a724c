package org.hushwatt.study.simulate;

import org.hushwatt.compiler.slots.DecisionCost;

/**
 * Sizes a run by a rough count of its work, in about nanoseconds. It reads no clock, so the same
 * command gives the same numbers on any machine.
 */
final class RunBudget {
  private static final double USUAL_WORK = 4e9;
  private static final double MAX_WORK = 4e12;
  private static final long FEWEST_SLOTS = 1000;
  private static final long USUAL_SLOTS = 400_000;
  private static final int MOST_TUNING_SLOTS = 30_000;
  private static final int FEWEST_TUNING_SLOTS = 300;

  /** The numbers that tuning keeps, or that a block of draws holds. */
  private static final double KEPT_NUMBERS = 2e6;

  private final SimulatedNode node;
  private final double perSlot;

  RunBudget(SimulatedNode node) {
    this.node = node;
    perSlot = DecisionCost.of(node.problem(), node.model(), node.menu().steps());
  }

  /** A run of a few seconds, in whole passes through a capture. */
  long usualSlots() {
    double affordable = Math.max(FEWEST_SLOTS, Math.min(USUAL_SLOTS, USUAL_WORK / perSlot));
    long unit = (long) Math.pow(10, Math.floor(Math.log10(affordable)));
    int packets = node.problem().channel().replayedPackets(node.problem().regime());
    unit = packets > 0 ? packets : unit;
    return Math.max(1, Math.round(affordable / unit)) * unit;
  }

  /** A run of about an hour. */
  long mostSlots() {
    return Math.max(usualSlots(), Math.min(Simulation.MAX_SLOTS, (long) (MAX_WORK / perSlot)));
  }

  int tuningSlots(long slots) {
    double curve =
        node.menu().concave()
            ? Math.min(node.supply().maxSpend(), 16 * (1 + node.supply().spareHarvest()))
            : node.supply().maxSpend();
    double fitting = KEPT_NUMBERS / (node.subcarriers() + curve);
    double wanted = Math.min((double) slots, Math.max(slots, usualSlots()) / 5.0);
    return (int)
        Math.max(FEWEST_TUNING_SLOTS, Math.min(MOST_TUNING_SLOTS, Math.min(wanted, fitting)));
  }

  /** So many slots are drawn at a time. */
  int blockSlots() {
    return (int) Math.max(16, Math.min(KEPT_NUMBERS / 8 / node.subcarriers(), 2e7 / perSlot));
  }
}
