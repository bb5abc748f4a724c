package org.hushwatt.compiler.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.hushwatt.compiler.check.TableCheck;
import org.hushwatt.compiler.check.TableRun;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.compiler.solve.BatteryTransitions;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.AdaptivePrices;
import org.hushwatt.table.ContextMap;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Table;

/** Solves a problem with a harvest in quanta, allowing for its memory and for learning. */
public final class MemorySolver {
  /** A context that would gain less than this part of the rate is not recommended. */
  private static final double WORTH_A_CONTEXT = 0.01;

  /**
   * A context that gains no more than this part is left out, so that every node reads the table.
   */
  private static final double NO_GAIN = 1e-9;

  private MemorySolver() {}

  /** Solves it, telling {@code progress} the part that is done, from any thread. */
  public static Solution solve(Problem problem, RateModel rates, DoubleConsumer progress) {
    if (problem.policy().learn()
        && problem.quanta().capacity() > AdaptivePrices.MAX_LEARNT_PRICES) {
      throw problem.refusal(
          "policy.learn",
          "a node can learn the prices of up to "
              + AdaptivePrices.MAX_LEARNT_PRICES
              + " quanta; count in larger quanta");
    }
    boolean dependent = problem.hasDependence();
    Solution plain =
        Solver.solve(problem, rates, part -> progress.accept(dependent ? part / 2 : part));

    if (!dependent || Solver.reducesBattery(problem, rates)) {
      String why =
          dependent
              ? "this battery is too large for one with radio.power_step"
              : "nothing that the node observes depends on earlier slots";
      Solution noted =
          noted(
              plain,
              problem.policy().context()
                  ? List.of("The table has no context: " + why + ".")
                  : List.of());
      return problem.policy().learn() ? learning(problem, noted, ContextMap.NONE) : noted;
    }

    ContextSearch search =
        ObservedStates.of(problem, rates, plain)
            .orElseGet(() -> new SmoothedRateSearch(problem, rates, plain));
    ContextSearch.Candidate without = search.withoutContext();
    progress.accept(0.7);
    Optional<ContextSearch.Candidate> with =
        search
            .withContext()
            .filter(
                best ->
                    merit(best.evaluation(), plain)
                        > merit(without.evaluation(), plain) + NO_GAIN * plain.rate())
            .filter(
                best ->
                    best.map().harvestStates() == 1
                        || merit(run(problem, rates, best), plain)
                            > merit(without.evaluation(), plain));
    boolean follows = problem.policy().context() && with.isPresent();
    ContextSearch.Candidate chosen = follows ? with.get() : without;

    double gain =
        with.isPresent() && without.evaluation().rate() > 0
            ? with.get().evaluation().rate() / without.evaluation().rate() - 1
            : 0;
    String gained =
        with.map(
                best ->
                    best.map().contexts() + " contexts, which follow " + best.map().words() + ", ")
            .orElse("");
    String percent = Decimal.format(100 * Math.abs(gain), 2) + (gain < 0 ? "% less" : "% more");
    List<String> notes = new ArrayList<>(plain.warnings());
    if (!follows) {
      notes.addAll(costOfIndependence(problem, plain, without));
      if (gain > WORTH_A_CONTEXT) {
        notes.add(
            "With policy.context = true, "
                + gained
                + "would earn "
                + percent
                + ". Such a table is in format 2, which older nodes refuse.");
      }
    }
    String explanation =
        follows
            ? search.method() + "; " + gained + "earn " + percent + " than one list of prices"
            : plain.explanation()
                + "; the rate is that of slots in their true order"
                + (problem.policy().context() ? ", and no context that was tried earns more" : "");
    Solution solution =
        new Solution(
            AdaptivePrices.fixed(chosen.map(), chosen.lists()),
            chosen.evaluation(),
            chosen.bounds(),
            chosen.evaluation().sampled() ? "sampled" : "exact",
            explanation,
            chosen.rounds(),
            plain.downtimeCost(),
            notes,
            chosen.omission());
    return problem.policy().learn() ? learning(problem, solution, chosen.map()) : solution;
  }

  /**
   * The battery's chain under the prices that {@link #solve} gave; empty if the problem's memory is
   * not that of states which the node can tell.
   */
  public static Optional<BatteryTransitions> transitions(
      Problem problem, RateModel rates, List<PriceList> lists) {
    if (!problem.hasDependence()) {
      return Optional.of(Solver.transitions(problem, rates, lists.get(0)));
    }
    return ObservedStates.of(problem, rates, Solver.solve(problem, rates, part -> {}))
        .map(search -> ((ObservedStates) search).transitions(lists));
  }

  /** The model sees every harvest, and a node does not. */
  private static Evaluation run(
      Problem problem, RateModel rates, ContextSearch.Candidate candidate) {
    Table draft =
        Table.of(
            rates,
            problem.units().orElse(null),
            AdaptivePrices.fixed(candidate.map(), candidate.lists()),
            candidate.evaluation().rate());
    return TableRun.of(problem, draft, candidate.evaluation());
  }

  private static double merit(Evaluation evaluation, Solution plain) {
    return evaluation.rate() - plain.downtimeCost() * evaluation.downtime();
  }

  private static List<String> costOfIndependence(
      Problem problem, Solution plain, ContextSearch.Candidate without) {
    double earned = without.evaluation().rate();
    if (Math.abs(plain.rate() - earned) <= TableCheck.NOTABLE_DIFFERENCE * earned) {
      return List.of();
    }
    String why =
        problem.channel().paired()
            ? "the two links rise and fall together, or spells outlast the battery"
            : earned < plain.rate()
                ? "good and bad spells outlast the battery"
                : "the order of the slots suits the battery";
    return List.of(
        "The table earns about "
            + RateText.of(problem).plain(earned, 3)
            + " and not the "
            + RateText.of(problem).plain(plain.rate(), 3)
            + " of independent slots, because "
            + why
            + ".");
  }

  private static Solution noted(Solution solution, List<String> notes) {
    return solution.with(
        solution.policy(),
        Stream.concat(solution.warnings().stream(), notes.stream()).toList(),
        solution.omission());
  }

  /**
   * An exact optimum on levels, or with the harvest seen, stays the promise of a learning table.
   */
  private static Solution learning(Problem problem, Solution fixed, ContextMap map) {
    boolean stands =
        fixed
            .omission()
            .map(Solution.Omission::rateStands)
            .orElse(problem.channel().isCut(problem.regime()) && !problem.hasDependence());
    return fixed.with(
        new AdaptivePrices(
            map,
            fixed.policy().priceLists(),
            true,
            (float) ContextSearch.penalty(problem, fixed),
            (float) problem.quanta().arrivals().mean()),
        fixed.warnings(),
        Optional.of(
            new Solution.Omission(
                "the node learns, and its prices follow the slots that it meets", stands)));
  }
}
