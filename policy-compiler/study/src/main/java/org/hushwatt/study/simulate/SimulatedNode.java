package org.hushwatt.study.simulate;

import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.table.Menu;
import org.hushwatt.table.RateModel;

/**
 * The node that every policy runs on. Energy is in quanta, and power in multiples of the reference.
 *
 * @param menu what a baseline chooses from, which is what the scenario's table would
 */
public record SimulatedNode(Problem problem, Supply.Quanta supply, RateModel model, Menu menu) {
  /** The starting charge is free energy, so it is at most this share of a run's harvest. */
  private static final double GIFT = 0.01;

  static SimulatedNode of(Problem problem, RateModel model) {
    return new SimulatedNode(problem, problem.quanta(), model, Solver.menu(problem, model));
  }

  int subcarriers() {
    return problem.regime().subcarriers();
  }

  /** The battery that every policy starts a run with. */
  SlotBattery newBattery(long slots) {
    int locked =
        (int) Math.min(supply.capacity(), supply.reserve() + Math.ceil(supply.idleQuanta()));
    int usable = supply.capacity() - locked;
    return new SlotBattery(
        supply, locked + (int) Math.min(usable / 2.0, GIFT * slots * supply.spareHarvest()));
  }
}
