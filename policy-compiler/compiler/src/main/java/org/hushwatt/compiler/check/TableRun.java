package org.hushwatt.compiler.check;

import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.DecisionCost;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.compiler.slots.TablePlayer;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Table;

/** Measures a table on the true channel and battery. */
public final class TableRun {
  private static final double WORK_A_LANE = 1.5e9;
  private static final int FEWEST_SLOTS = 8000;
  private static final int MENU_COST = 4;

  /** A modem's frames vary less from slot to slot, and cost more. */
  private static final int FEWEST_FRAMES = 1600;

  private TableRun() {}

  /** The run starts at the mean level of the solver's own evaluation. */
  public static Evaluation of(Problem problem, Table table, Evaluation modelled) {
    PriceList list = table.policy().priceList().orElseThrow();
    return new SlotRun(problem, list, modelled, slots(problem, table))
        .measure(seed -> runner(problem, table, seed));
  }

  /** The length of each run. */
  static double slots(Problem problem, Table table) {
    double cost =
        DecisionCost.of(problem, table.model(), table.policy().priceList().orElseThrow().steps());
    // A menu of real hardware is weighed whole in every slot.
    cost *= problem.hardware().isIdeal() ? 1 : MENU_COST;
    return Math.max(problem.hasModem() ? FEWEST_FRAMES : FEWEST_SLOTS, WORK_A_LANE / cost);
  }

  static SlotRun.Runner runner(Problem problem, Table table, long seed) {
    return new SlotRun.Runner(
        new SlotSource(problem, seed)::nextSlot, new TablePlayer(problem, table));
  }
}
