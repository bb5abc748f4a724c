package org.hushwatt.compiler.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Table;

/**
 * A solution after its table was checked on the scenario's true channel and battery.
 *
 * @param solution with the rate to promise: the solver's own, unless its model left something out
 * @param earned what the table earns
 * @param notes what the check found, a sentence each
 */
public record TableCheck(Solution solution, Evaluation earned, List<String> notes) {
  /** A smaller difference between two rates is not reported. */
  public static final double NOTABLE_DIFFERENCE = 0.02;

  private static final double NOTABLE_DOWNTIME = 1e-4;
  private static final double LEAST_GAIN = 1e-3;

  /** Checks the table that holds a solution's policy. */
  public static TableCheck of(Problem problem, Table table, Solution solved) {
    List<String> notes = new ArrayList<>();
    if (problem.hasModem()) {
      ScenarioModem.unfilledSlot(problem).ifPresent(notes::add);
    }
    if (problem.hasWeather()) {
      return new TableCheck(solved, solved.evaluation(), notes);
    }
    Solution solution = solved;
    Evaluation earned = solved.evaluation();
    Optional<Solution.Omission> omission =
        Solver.reasonToRun(problem, table.model())
            .map(reason -> new Solution.Omission(reason, false))
            .or(solved::omission);
    if (problem.hasModem()) {
      solution = FramePrices.fit(problem, table, solved, notes);
      earned = solution.evaluation();
    } else if (omission.isPresent()) {
      earned = TableRun.of(problem, table, solved.evaluation());
      Optional<TableCheck> searched =
          earned.high() < solved.rate() ? searched(problem, table, solved) : Optional.empty();
      if (searched.isPresent()
          && new TableCheck(solved, earned, notes).isWorseThan(searched.get())) {
        solution = searched.get().solution;
        earned = searched.get().earned;
      } else if (!omission.get().rateStands()) {
        solution =
            solved.with(solved.policy(), earned, "; the rate was measured by running the table");
      }
      if (differ(earned, solved)) {
        notes.add(
            "The table earns "
                + RateText.of(problem).plain(earned.rate(), 3)
                + " and not the "
                + RateText.of(problem).plain(solved.rate(), 3)
                + " of the solver's model, because "
                + omission.get().reason()
                + ".");
      }
    } else if (problem.channel().isCut(problem.regime()) && !problem.hasDependence()) {
      earned = Solver.onContinuousChannel(problem, table.model(), solved);
      if (differ(earned, solved)) {
        notes.add(
            "The table earns "
                + RateText.of(problem).plain(earned.rate(), 3)
                + " and not the "
                + RateText.of(problem).plain(solved.rate(), 3)
                + " that it was solved for, because "
                + problem.channel().levels()
                + " equally likely levels lose the tails of the channel that a node meets. Leave channel.levels out to solve that channel.");
      }
    }
    notes.addAll(CaptureLength.warnings(problem));
    if (earned.downtime() > NOTABLE_DOWNTIME) {
      notes.add(
          "The idle draw goes unserved for "
              + Decimal.format(100 * earned.downtime(), 2)
              + "% of the time; a larger battery or a battery.reserve lowers that.");
    }

    return new TableCheck(solution, earned, notes);
  }

  private static Optional<TableCheck> searched(Problem problem, Table table, Solution solved) {
    return PriceSearch.improve(problem, table.model(), solved)
        .map(
            list -> {
              Table tried = Table.of(table.model(), problem.units().orElse(null), list, 0);
              Evaluation earned = TableRun.of(problem, tried, solved.evaluation());
              String how =
                  "; the prices were then improved, and the rate measured, by running the table";
              return new TableCheck(solved.with(list, earned, how), earned, List.of());
            });
  }

  /** By the trade of rate against downtime that this one was solved for. */
  public boolean isWorseThan(TableCheck other) {
    return other.earned.rate() - earned.rate()
        > solution.downtimeCost() * (other.earned.downtime() - earned.downtime())
            + LEAST_GAIN * earned.rate();
  }

  private static boolean differ(Evaluation earned, Solution solved) {
    return Math.abs(earned.rate() - solved.rate())
        > NOTABLE_DIFFERENCE * Math.min(Math.abs(earned.rate()), solved.rate());
  }
}
