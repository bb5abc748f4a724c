package org.hushwatt.study.simulate;

import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.table.Regime;
import org.hushwatt.table.rate.UnseenLink;
import org.hushwatt.table.split.RadioSteps;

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
    Regime regime = node.problem().regime();
    double points =
        node.model().eavesdropper().stream()
            .map(UnseenLink::law)
            .mapToInt(law -> law.size())
            .average()
            .orElse(1);
    double reach = 1 + Math.min(node.supply().maxSpend(), node.spareHarvest());
    double subcarriers = regime.subcarriers();
    int steps = RadioSteps.density(regime, node.problem().units(), node.steps());
    double deciding;
    if (!regime.seesReceiver()) {
      deciding = steps == 0 ? 200 * points * node.model().newCarriers().size() : 0;
    } else if (!node.concave()) {
      deciding = 100.0 * steps * node.supply().maxSpend() * Math.sqrt(subcarriers);
    } else if (steps == 0) {
      deciding = points * (40 * subcarriers + 150 * Math.min(subcarriers, 8 * reach));
    } else {
      deciding = points * 25 * subcarriers + steps * reach * (60 * points + 5 * subcarriers);
    }
    perSlot = 1500 + 400 * subcarriers + 200 * reach + deciding;
  }

  /** A run of a few seconds, in whole passes through a capture. */
  long usualSlots() {
    double affordable = Math.max(FEWEST_SLOTS, Math.min(USUAL_SLOTS, USUAL_WORK / perSlot));
    long unit = (long) Math.pow(10, Math.floor(Math.log10(affordable)));
    if (node.problem().channel().receiver() instanceof LinkGains.Captured captured) {
      unit = captured.packets().length;
    }
    return Math.max(1, Math.round(affordable / unit)) * unit;
  }

  /** A run of about an hour. */
  long mostSlots() {
    return Math.max(usualSlots(), Math.min(Simulation.MAX_SLOTS, (long) (MAX_WORK / perSlot)));
  }

  int tuningSlots(long slots) {
    double curve =
        node.concave()
            ? Math.min(node.supply().maxSpend(), 16 * (1 + node.spareHarvest()))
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
