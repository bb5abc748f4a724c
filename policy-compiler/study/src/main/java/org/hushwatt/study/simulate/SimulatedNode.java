package org.hushwatt.study.simulate;

import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.RadioSteps;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Splitter;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;

/**
 * The node that every policy runs on. Energy is in quanta, and power in multiples of the reference.
 *
 * @param steps the grid on which the compiled table splits a total, as in {@link PriceList}
 */
public record SimulatedNode(Problem problem, Supply.Quanta supply, RateModel model, int steps) {
  /** Allows for the rounding in a whole number of quanta or steps. */
  public static final double ROUNDING = 1e-7;

  /** The starting charge is free energy, so it is at most this share of a run's harvest. */
  private static final double GIFT = 0.01;

  static SimulatedNode of(Problem problem, Table compiled) {
    return new SimulatedNode(
        problem,
        problem.quanta(),
        problem.rateModel(),
        compiled.policy().priceList().orElseThrow().steps());
  }

  int subcarriers() {
    return problem.regime().subcarriers();
  }

  /** True if every rate curve c(x) is concave. */
  boolean concave() {
    return model.concave() && steps != RadioSteps.MARK;
  }

  Splitter newSplitter() {
    return Splitter.of(
        model, problem.units().orElse(null), supply.quantumPower(), steps, supply.maxSpend());
  }

  /** What these powers draw in a slot. */
  double quanta(double[] powers) {
    double sum = 0;
    for (double power : powers) {
      sum += power;
    }
    double quanta = sum / supply.quantumPower();
    return Math.abs(quanta - Math.rint(quanta)) < ROUNDING ? Math.rint(quanta) : quanta;
  }

  /** What a slot harvests beyond the idle draw, on average. */
  public double spareHarvest() {
    return supply.spareHarvest();
  }

  /** The charge that every policy starts a run with. */
  int startingCharge(long slots) {
    int locked =
        (int) Math.min(supply.capacity(), supply.reserve() + Math.ceil(supply.idleQuanta()));
    int usable = supply.capacity() - locked;
    return locked + (int) Math.min(usable / 2.0, GIFT * slots * spareHarvest());
  }

  /** The most that the radio can draw in a slot; max_power need not be a whole number of quanta. */
  double radioLimit() {
    if (problem.units().isEmpty() || problem.settings().values().containsKey("radio.max_spend")) {
      return supply.maxSpend();
    }
    Units units = problem.units().get();
    return Math.max(supply.maxSpend(), units.joulesFor(units.maxWatts()) / units.quantumJoules());
  }

  /** The radio's step in a sub-carrier's power; 0 for none. */
  double powerStep() {
    return problem.units().map(units -> units.stepWatts() / units.referenceWatts()).orElse(0.0);
  }
}
