package org.hushwatt.compiler.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hushwatt.compiler.slots.SlotBattery;

/**
 * What a policy does in the long run, from a full battery.
 *
 * @param halfWidth of the rate's 95% interval; 0 if it is exact
 * @param charged the share of slots that start with each number of whole quanta
 * @param stored the share by the quanta that the policy sees
 * @param downtime the share of the idle draw that goes unserved
 */
public record SteadyState(
    double rate, double halfWidth, double[] charged, double[] stored, double downtime) {
  /** Far below any probability that matters, so that the start is forgotten. */
  private static final double LEAK = 1e-40;

  /** In a battery of more quanta, a lattice's rounding moves the rate by no more than this part. */
  private static final int LARGE_BATTERY = 500;

  private static final double LATTICE_ERROR = 2e-3;

  /** On the battery's true levels: exactly where they lie on the lattice, and else by running. */
  public static SteadyState of(BatteryKernel battery, SpendingLaw spending) {
    SteadyState onLattice = onLattice(battery, spending);
    if (battery.isExact()) {
      return onLattice;
    }
    // Self-discharge can keep a battery of any size within a few quanta of empty.
    return battery.usable() > LARGE_BATTERY && battery.supply().hardware().keep() == 1
        ? new SteadyState(
            onLattice.rate,
            LATTICE_ERROR * onLattice.rate,
            onLattice.charged,
            onLattice.stored,
            onLattice.downtime)
        : BatteryRun.of(battery, spending, onLattice.meanLevel());
  }

  public static SteadyState onLattice(BatteryKernel battery, SpendingLaw spending) {
    return onLattice(PolicyProcess.of(battery, spending));
  }

  public static SteadyState onLattice(PolicyProcess process) {
    BatteryKernel battery = process.battery;
    double[] left = afterSpending(process);
    double[] chargedLaw = new double[battery.supply().capacity() + 1];
    double[] storedLaw = new double[battery.usable() + 1];
    double[] rate = {0};
    double[] downtime = {0};
    for (int state = 0; state < left.length; state++) {
      double share = left[state];
      process.movesFrom(
          state,
          (branch, probability, charged, unserved) -> {
            chargedLaw[(int) (battery.level(charged) + SlotBattery.ROUNDING)] +=
                share * probability;
            storedLaw[battery.stored(charged)] += share * probability;
            rate[0] += share * probability * branch.spending().reward[battery.stored(charged)];
            downtime[0] +=
                unserved > 0 ? share * probability * unserved / battery.supply().idleQuanta() : 0;
          });
    }
    // With one context the sum by level is the same but for rounding, and a table's bytes hold it.
    double mean =
        process.contexts == 1 && process.from(0).size() == 1
            ? dot(storedLaw, process.from(0).get(0).spending().reward)
            : rate[0];
    return new SteadyState(mean, 0, chargedLaw, storedLaw, downtime[0]);
  }

  /** The long-run share of slots whose spend leaves the process in each state. */
  static double[] afterSpending(PolicyProcess process) {
    return Arrays.stream(new BatteryChain(process, LEAK).occupation())
        .map(share -> share < 1e-30 ? 0 : share)
        .toArray();
  }

  /** The long-run mean of a quantity given by the quanta that the policy sees. */
  public double mean(double[] byStored) {
    return dot(stored, byStored);
  }

  private double meanLevel() {
    return dot(charged, IntStream.range(0, charged.length).asDoubleStream().toArray());
  }

  private static double dot(double[] shares, double[] values) {
    double sum = 0;
    for (int level = 0; level < shares.length; level++) {
      sum += shares[level] * values[level];
    }
    return sum;
  }
}
