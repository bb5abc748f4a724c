package org.hushwatt.compiler.solve;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.table.rate.RateModel;

/**
 * Solves a problem whose harvest is independent between slots.
 *
 * <p>The work grows with the largest spend that is allowed, and a large battery allows far more
 * than any slot wants. With concave rates, a policy that never reaches a lower limit is optimal
 * without that limit too. So a short reach is tried first, and widened until the policy stays
 * inside it.
 */
public final class Solver {
  private static final int FIRST_REACH = 48;

  private Solver() {}

  /** Solves it, telling {@code progress} the part that is done, from any thread. */
  public static Solution solve(
      Problem problem, Supply.Quanta supply, RateModel model, DoubleConsumer progress) {
    for (int reach = firstReach(problem, supply, model); ; reach = within(2 * reach, supply)) {
      Optional<Solution> solution = new BoundedSolve(problem, supply, model, reach).solve(progress);
      if (solution.isPresent()) {
        return solution.get();
      }
    }
  }

  /** Refuses, as {@link #solve} would, a problem that is too large, without solving it. */
  public static void check(Problem problem, Supply.Quanta supply, RateModel model) {
    new BoundedSolve(problem, supply, model, firstReach(problem, supply, model)).choose();
  }

  private static int firstReach(Problem problem, Supply.Quanta supply, RateModel model) {
    return model.concave() && !SplitGrid.of(problem, supply, model).inRadioSteps()
        ? within(Math.max(FIRST_REACH, 2 * supply.arrivals().max()), supply)
        : supply.maxSpend();
  }

  /** A reach close to the limit saves too little to risk another attempt. */
  private static int within(int reach, Supply.Quanta supply) {
    return 3 * reach > 2 * supply.maxSpend() ? supply.maxSpend() : reach;
  }
}
