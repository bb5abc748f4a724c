package org.hushwatt.compiler.memory;

import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.harvest.MarkovHarvest;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.solve.BatteryKernel;
import org.hushwatt.compiler.solve.ContextModel;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.table.AdaptivePrices;
import org.hushwatt.table.ContextMap;
import org.hushwatt.table.PriceList;

/** A way to find the best contexts for a scenario, and to judge a policy that has none. */
interface ContextSearch {
  /** The most multiplications that one round of policy iteration may take. */
  double MOST_WORK = 3e9;

  /**
   * Prices for each context, and what they earn.
   *
   * @param omission what the evaluation leaves out, if anything
   */
  record Candidate(
      ContextMap map,
      List<PriceList> lists,
      Evaluation evaluation,
      Optional<Solution.Bounds> bounds,
      int rounds,
      Optional<Solution.Omission> omission) {}

  /** One list of prices, judged on the scenario with its memory. */
  Candidate withoutContext();

  /** Empty if no context is affordable, or earns more. */
  Optional<Candidate> withContext();

  /** How the contexts were solved, as the start of an explanation. */
  String method();

  /** True if so many contexts fit in a table, and in the solver's time. */
  static boolean affords(Problem problem, int contexts, int reach, double work) {
    Supply.Quanta supply = problem.quanta();
    long prices = (long) contexts * supply.capacity();
    return contexts <= ContextMap.MAX_CONTEXTS
        && prices
            <= (problem.policy().learn()
                ? AdaptivePrices.MAX_LEARNT_PRICES
                : 2 * PriceList.MAX_CAPACITY)
        && Math.pow(contexts, 3) * BatteryKernel.work(supply, reach) <= work;
  }

  /** The amounts of a harvest with states; none for any other. */
  static int[] harvests(Problem problem) {
    return problem.quanta().markov().map(MarkovHarvest::amounts).orElse(new int[0]);
  }

  /** A model of the channel, joined with the harvest's states if it has any. */
  static ContextModel withHarvest(ContextModel channel, Problem problem) {
    return problem.quanta().markov().map(channel::with).orElse(channel);
  }

  /** The penalty for an unserved quantum that a solution was fitted with. */
  static double penalty(Problem problem, Solution solution) {
    double idle = problem.quanta().idleQuanta();
    return idle > 0 ? solution.downtimeCost() / idle : 0;
  }
}
