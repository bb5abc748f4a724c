package org.hushwatt.console.demo;

import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Table;

/** The table that the demo starts with: it spends whatever helps now, and saves nothing. */
final class GreedyTable {
  private GreedyTable() {}

  /** The same radio and channel knowledge as {@code best}, with every price at its lowest. */
  static Table like(Table best, Problem problem) {

    return Table.of(problem.rateModel(), problem.units().orElse(null), best.policy().greedy(), 0);
  }
}
