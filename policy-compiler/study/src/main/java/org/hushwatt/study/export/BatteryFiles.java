package org.hushwatt.study.export;

import java.util.List;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.compiler.solve.mdp.BatteryTransitions;
import org.hushwatt.files.InputException;
import org.hushwatt.study.YearStudy;
import org.hushwatt.table.Table;
import org.hushwatt.table.policy.PriceList;
import org.hushwatt.table.rate.RateModel;

/** The battery's distribution and transition matrix under a table. */
final class BatteryFiles {
  static final String DISTRIBUTION = "distribution.csv";
  static final String SQUARE = "transitions.csv";
  static final String SPARSE = "transitions_sparse.csv";

  private static final int MOST_SQUARE_STATES = 5000;

  private BatteryFiles() {}

  /** Adds to {@code notes} what the files leave out. */
  static List<NumberFile> of(Problem problem, Table table, List<String> notes) {
    if (problem.hasModem()) {
      notes.add(
          "The battery's files are left out, as the modem's rates are measured by running it.");
      return List.of();
    }
    if (problem.hasWeather()) {
      notes.add("Under weather the battery is no Markov chain, so there is no transition matrix.");
      return List.of(throughWeather(problem, table));
    }
    RateModel model = problem.rateModel();
    PriceList list = table.policy().priceList().orElseThrow();
    if (!isFor(problem, model, table, list)) {
      throw InputException.in(
          problem.settings().file(),
          "the table was compiled for another battery, radio or unseen link, so it has no transition matrix here; export the table alone, or use simulate --table --trace");
    }
    BatteryTransitions chain;
    try {
      chain = Solver.transitions(problem, model, list);
    } catch (InputException tooLarge) {
      notes.add("The battery's files are left out: " + tooLarge.getMessage());
      return List.of();
    }
    Solver.reasonToRun(problem, model)
        .ifPresent(
            reason ->
                notes.add(
                    "The matrix is the solver's model. Its distribution can differ from the one that compile measures, because "
                        + reason
                        + "."));
    if (!chain.isExact()) {
      notes.add(
          "The battery's true levels lie between the matrix's states, and are rounded to them.");
    }
    return List.of(
        distribution(problem, chain),
        chain.states() <= MOST_SQUARE_STATES ? square(chain) : sparse(chain));
  }

  /** True if the solver's model of the scenario decides as the table does. */
  private static boolean isFor(Problem problem, RateModel model, Table table, PriceList list) {
    Supply.Quanta supply = problem.quanta();
    return list.capacity() == supply.capacity()
        && list.maxSpend() == supply.maxSpend()
        && (supply.reserve() == 0 || list.prices()[supply.reserve() - 1] >= PriceList.RESERVED)
        && table.regime().equals(problem.regime())
        && table.units().equals(problem.units())
        && Table.of(model, problem.units().orElse(null), table.policy(), table.promisedRate())
            .digest()
            .equals(table.digest());
  }

  private static NumberFile throughWeather(Problem problem, Table table) {
    double[] shares = YearStudy.of(problem).run(table).days().orElseThrow().distribution();
    return new NumberFile(
        DISTRIBUTION,
        List.of("battery_j", "probability"),
        out -> {
          for (int i = 0; i < shares.length; i++) {
            out.accept(new double[] {problem.capacity() * i / (shares.length - 1), shares[i]});
          }
        });
  }

  private static NumberFile distribution(Problem problem, BatteryTransitions chain) {
    String unit = problem.units().isPresent() ? "_j" : "";
    double quantum = problem.quantumEnergy();
    double[] shares = chain.distribution();
    return new NumberFile(
        DISTRIBUTION,
        List.of("state", "battery" + unit, "probability", "mean_spend" + unit, "mean_rate"),
        out -> {
          for (int state = 0; state < shares.length; state++) {
            out.accept(
                new double[] {
                  state + 1,
                  quantum * chain.level(state),
                  shares[state],
                  quantum * chain.meanSpend(state),
                  chain.meanRate(state)
                });
          }
        });
  }

  private static NumberFile square(BatteryTransitions chain) {
    return new NumberFile(
        SQUARE,
        NumberFile.numbered("to", chain.states()),
        out -> {
          double[] row = new double[chain.states()];
          for (int state = 0; state < row.length; state++) {
            chain.row(state, row);
            out.accept(row);
          }
        });
  }

  private static NumberFile sparse(BatteryTransitions chain) {
    return new NumberFile(
        SPARSE,
        List.of("from_state", "to_state", "probability"),
        out -> {
          double[] row = new double[chain.states()];
          for (int from = 0; from < row.length; from++) {
            chain.row(from, row);
            for (int to = 0; to < row.length; to++) {
              if (row[to] > 0) {
                out.accept(new double[] {from + 1, to + 1, row[to]});
              }
            }
          }
        });
  }
}
