package org.hushwatt.study.simulate;

import java.util.Optional;
import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.SlotBattery;

/**
 * One policy's battery and earnings. The rate is computed from the powers, not taken from the
 * policy.
 */
final class PolicyAccount {
  private final SimulatedNode node;
  private final Sender sender;
  private final double radioLimit;
  private final double powerStep;
  private final SlotBattery store;
  private final BatchMeans earned;
  private final long slots;

  private RunObserver observer = RunObserver.NONE;
  private long empty;
  private long overflowing;
  private long cutBack;
  private double harvested;
  private double lost;

  PolicyAccount(SimulatedNode node, Sender sender, long slots) {
    this.node = node;
    this.sender = sender;
    this.slots = slots;
    radioLimit = node.radioLimit();
    powerStep = node.powerStep();
    store = new SlotBattery(node.supply(), node.startingCharge(slots));
    earned = new BatchMeans(slots);
  }

  void showTo(RunObserver other) {
    observer = other;
  }

  SlotBattery store() {
    return store;
  }

  BatchMeans earned() {
    return earned;
  }

  /** The share of slots in which the policy asked for more than the radio or battery could give. */
  double cutBack() {
    return (double) cutBack / slots;
  }

  /** Plays a slot with these powers, which it changes to those that the radio really sets. */
  void transmit(Slot slot, double[] powers) {
    double limit = Math.min(radioLimit, store.spare());
    double asked = node.quanta(powers);
    double scale = asked > limit + SimulatedNode.ROUNDING ? limit / asked : 1;
    if (scale < 1 || powerStep > 0) {
      for (int i = 0; i < powers.length; i++) {
        double power = powers[i] * scale;
        powers[i] =
            powerStep > 0
                ? powerStep * Math.floor(power / powerStep + SimulatedNode.ROUNDING)
                : power;
      }
    }
    double rate = sender.send(slot.gains(), powers);
    earned.add(slot.batch(), rate);
    cutBack += scale < 1 ? 1 : 0;

    empty += store.most() == 0 ? 1 : 0;
    double level = store.level();
    double down = store.downSlots();
    double spend = node.quanta(powers);
    double spilt = store.finish(spend, slot.harvest());
    observer.slot(
        new RunObserver.PlayedSlot(
            level,
            spend,
            slot.harvest(),
            spilt,
            store.downSlots() - down,
            rate,
            slot.gains(),
            powers));
    overflowing += spilt > SimulatedNode.ROUNDING ? 1 : 0;
    harvested += slot.harvest();
    lost += spilt;
  }

  Score score(String name, String tuning, BatchMeans table) {
    return new Score(
        name,
        tuning,
        earned.rate(),
        earned.minus(table).rate(),
        store.downSlots() / slots,
        (double) empty / slots,
        (double) overflowing / slots,
        harvested > 0 ? lost / harvested : 0,
        Optional.empty(),
        sender.counts());
  }
}
