package org.hushwatt.compiler.solve;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.compiler.slots.SlotBattery;

/**
 * Runs a policy's law of spending on a battery whose levels lie on no lattice. The channel is
 * already averaged out, so a slot costs the same for any radio.
 */
final class BatteryRun {
  private static final int SLOTS = 1_000_000;

  private BatteryRun() {}

  /** From about the battery's mean level. */
  static SteadyState of(BatteryKernel kernel, SpendingLaw spending, double meanLevel) {
    Supply.Quanta supply = kernel.supply();
    double[] slopes = slopes(kernel, spending);
    double[] meanCosts = new double[spending.law.length];
    Arrays.setAll(meanCosts, stored -> spending.mean(stored, kernel::cost));
    double meanHarvest = supply.arrivals().mean();
    // A whole number of quanta below full, as the battery's own levels are.
    SlotBattery battery =
        new SlotBattery(
            supply, supply.size() - Math.floor(Math.max(0, supply.capacity() - meanLevel)));
    SplittableRandom random = new SplittableRandom(1);
    BatchMeans earned = new BatchMeans(SLOTS);
    double[] chargedLaw = new double[supply.capacity() + 1];
    double[] storedLaw = new double[spending.law.length];
    for (int slot = 0; slot < SLOTS; slot++) {
      int stored = battery.stored();
      chargedLaw[(int) (battery.level() + SlotBattery.ROUNDING)] += 1.0 / SLOTS;
      storedLaw[stored] += 1.0 / SLOTS;
      double cost = kernel.cost(draw(spending.law[stored], random));
      int harvest = supply.arrivals().draw(random);
      // The second term has a mean of 0, and cancels most of what chance adds to later slots.
      earned.add(
          BatchMeans.of(slot, SLOTS),
          spending.reward[stored]
              + slopes[stored]
                  * (cost
                      - meanCosts[stored]
                      - supply.hardware().chargeEfficiency() * (harvest - meanHarvest)));
      battery.finish(cost, harvest);
    }
    RateEstimate rate = earned.rate();
    return new SteadyState(
        Math.max(0, rate.value()),
        rate.halfWidth(),
        chargedLaw,
        storedLaw,
        battery.downSlots() / SLOTS);
  }

  /** By the quanta stored: about the rate that one more quantum goes on to earn. */
  private static double[] slopes(BatteryKernel kernel, SpendingLaw spending) {
    double[] values = PolicyValue.of(PolicyProcess.of(kernel, spending), 0).values();
    double[] slopes = new double[spending.law.length];
    // A battery that one harvest can fill forgets its level at once, and needs no such term.
    if (kernel.top() > 2 * kernel.largestHarvest()) {
      for (int step = kernel.steps(); step <= kernel.top(); step++) {
        slopes[kernel.stored(step)] = values[step] - values[step - kernel.steps()];
      }
    }
    return slopes;
  }

  private static int draw(double[] law, SplittableRandom random) {
    double point = random.nextDouble();
    int spend = 0;
    for (double covered = law[0]; point >= covered && spend + 1 < law.length; ) {
      covered += law[++spend];
    }
    return spend;
  }
}
