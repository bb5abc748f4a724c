package org.hushwatt.console.demo;

import java.util.Arrays;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Policy;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.Table;

/** The table that the demo starts with: it spends whatever helps now, and saves nothing. */
final class GreedyTable {
  private GreedyTable() {}

  /** The same radio and channel knowledge as {@code best}, with none of its thrift. */
  static Table like(Table best, Problem problem) {
    Policy free;
    if (best.policy() instanceof PriceList list) {
      free = new PriceList(new double[list.capacity()], list.maxSpend(), list.steps());
    } else {
      double[] levels = {0, 1};
      double[] watts = new double[Schedule.ROWS * levels.length];
      Arrays.fill(watts, Double.POSITIVE_INFINITY);
      free = Schedule.of(((Schedule) best.policy()).tariff(), levels, watts);
    }
    return Table.of(problem.rateModel(), problem.units().orElse(null), free, 0);
  }
}
