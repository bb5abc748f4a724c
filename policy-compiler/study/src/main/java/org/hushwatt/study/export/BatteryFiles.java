package org.hushwatt.study.export;

import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.memory.MemorySolver;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solve.BatteryTransitions;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.files.InputException;
import org.hushwatt.study.YearStudy;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Table;

/** The battery's distribution and transition matrix under a table. */
final class BatteryFiles {
  static final String DISTRIBUTION = "distribution.csv";
  static final String SQUARE = "transitions.csv";
  static final String SPARSE = "transitions_sparse.csv";

  private static final int MOST_SQUARE_STATES = 5000;

  private BatteryFiles() {}

  /** Adds to {@code notes} what the files leave out. */
  static List<NumberFile> of(
      Problem problem, Compilation compiled, Table table, List<String> notes) {
    if (problem.hasWeather()) {
      notes.add("There is no transition matrix: under weather the battery is no Markov chain.");
      return List.of(
          shares(
              problem.capacity() / 100,
              true,
              YearStudy.of(problem).run(table).days().orElseThrow().distribution()));
    }
    if (!table.digest().equals(compiled.table().digest())
        && !differsOnlyInPrices(table, compiled.table(), compiled.solved())) {
      throw InputException.in(
          problem.settings().file(),
          "the table was compiled for another battery, radio or channel, so it has no transition matrix here; export the table alone, or use simulate --table --trace");
    }
    Problem solved = compiled.solved();
    Optional<String> obstacle = obstacle(problem);
    Optional<BatteryTransitions> chain =
        obstacle.isPresent()
            ? Optional.empty()
            : MemorySolver.transitions(solved, compiled.model(), table.policy().priceLists());
    if (chain.isEmpty()) {
      notes.add(
          "There is no transition matrix: "
              + obstacle.orElse(
                  "the slots' memory is not that of a few states which the node can tell")
              + ". The distribution is the one that compile measures.");

      return List.of(
          shares(
              problem.quantumEnergy(),
              problem.units().isPresent(),
              compiled.batteryDistribution()));
    }
    Solver.reasonToRun(solved, table.model())
        .or(() -> compiled.solution().omission().map(Solution.Omission::reason))
        .ifPresent(
            reason ->
                notes.add(
                    "The matrix is the solver's model. A run can differ from it, because "
                        + reason
                        + "."));
    if (!chain.get().isExact()) {
      notes.add(
          "The battery's true levels lie between the matrix's states, and are rounded to them.");
    }
    return List.of(
        distribution(solved, chain.get()),
        chain.get().states() <= MOST_SQUARE_STATES ? square(chain.get()) : sparse(chain.get()));
  }

  /** Why the solver has no chain for this problem, if that is known beforehand. */
  private static Optional<String> obstacle(Problem problem) {
    if (problem.hasModem()) {
      return Optional.of("the modem's spends are found by running it");
    }
    if (problem.policy().learn()) {
      return Optional.of("the node learns, so its prices change");
    }
    return Solver.reducesBattery(problem, problem.rateModel())
        ? Optional.of("the battery is too large for one with radio.power_step")
        : Optional.empty();
  }

  /** True for a table whose chain the solver can give as well as that of the scenario's own. */
  private static boolean differsOnlyInPrices(Table table, Table own, Problem problem) {
    if (obstacle(problem).isPresent()
        || problem.hasDependence()
        || !(table.policy() instanceof PriceList list)) {
      return false;
    }
    PriceList ownList = own.policy().priceList().orElseThrow();
    return list.capacity() == ownList.capacity()
        && list.maxSpend() == ownList.maxSpend()
        && list.steps() == ownList.steps()
        && list.reserve() == ownList.reserve()
        && Table.of(problem.rateModel(), problem.units().orElse(null), list, table.promisedRate())
            .digest()
            .equals(table.digest());
  }

  /** For levels that are {@code step} apart. */
  private static NumberFile shares(double step, boolean joules, double[] shares) {
    return new NumberFile(
        DISTRIBUTION,
        List.of(joules ? "battery_j" : "battery", "probability"),
        out -> {
          for (int i = 0; i < shares.length; i++) {
            out.accept(new double[] {step * i, shares[i]});
          }
        });
  }

  private static NumberFile distribution(Problem problem, BatteryTransitions chain) {
    String unit = problem.units().isPresent() ? "_j" : "";
    double quantum = problem.quantumEnergy();
    double[] shares = chain.distribution();
    return new NumberFile(
        DISTRIBUTION,
        List.of(
            "state", "context", "battery" + unit, "probability", "mean_spend" + unit, "mean_rate"),
        out -> {
          for (int state = 0; state < shares.length; state++) {
            out.accept(
                new double[] {
                  state + 1,
                  state % chain.contexts() + 1,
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
