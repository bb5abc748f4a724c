package org.hushwatt.study.simulate;

import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.study.score.BatchMeans;
import org.hushwatt.study.score.Score;
import org.hushwatt.table.Coding;

/** One policy's battery and earnings. It goes by the powers alone, and takes no policy's word. */
final class PolicyAccount {
  private final SimulatedNode setting;
  private final Coding coding;
  private final double radioLimit;
  private final double powerStep;
  private final SlotBattery store;
  private final BatchMeans earned;
  private final long slots;
  private long down;
  private long empty;
  private long overflowing;
  private long cutBack;
  private double harvested;
  private double lost;

  PolicyAccount(SimulatedNode setting, Coding coding, long slots) {
    this.setting = setting;
    this.coding = coding;
    this.slots = slots;
    radioLimit = setting.radioLimit();
    powerStep = setting.powerStep();
    store = new SlotBattery(setting.supply(), setting.startingCharge(slots));
    earned = new BatchMeans(slots);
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
    double asked = setting.quanta(powers);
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
    earned.add(
        slot.batch(), Channel.secrecyRate(coding, slot.receiver(), slot.eavesdropper(), powers));
    cutBack += scale < 1 ? 1 : 0;
    down += store.isDown() ? 1 : 0;
    empty += store.most() == 0 ? 1 : 0;
    double spilt = store.finish(setting.quanta(powers), slot.harvest());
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
        (double) down / slots,
        (double) empty / slots,
        (double) overflowing / slots,
        harvested > 0 ? lost / harvested : 0);
  }
}
