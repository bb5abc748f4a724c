package org.hushwatt.compiler.solve;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.estimate.CodeSizing;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.table.Menu;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.RateModel;

/**
 * Solves a problem as if its slots were independent.
 *
 * <p>The work grows with the largest spend that is allowed, and a large battery allows far more
 * than any slot wants. With concave rates, a policy that never reaches a lower limit is optimal
 * without that limit too. So a short reach is tried first, and widened until the policy stays
 * inside it.
 */
public final class Solver {
  private static final int FIRST_REACH = 48;

  /** The half-width to which a table is measured beside a rate on levels, as a part of the rate. */
  private static final double CHECKED = 0.01;

  private Solver() {}

  /** Solves it, telling {@code progress} the part that is done, from any thread. */
  public static Solution solve(Problem problem, RateModel model, DoubleConsumer progress) {
    Problem fitted = SplitGrid.affordable(problem, model);
    Supply.Quanta supply = fitted.quanta();
    for (int reach = firstReach(fitted, model); ; reach = within(2 * reach, supply)) {
      Optional<Solution> solution = new BoundedSolve(fitted, model, reach).solve(progress);
      if (solution.isPresent()) {
        int added = problem.quanta().capacity() - supply.capacity();
        return added == 0 ? solution.get() : stretched(solution.get(), added);
      }
    }
  }

  /** A larger battery's prices have a longer flat stretch at its mean level. */
  private static Solution stretched(Solution solution, int added) {
    PriceList list = solution.policy().priceList().orElseThrow();
    double[] prices = list.prices();
    int index = Math.min(prices.length - 1, solution.evaluation().meanLevel());
    while (index + 1 < prices.length && prices[index] >= PriceList.RESERVED) {
      index++;
    }
    return solution.with(
        new PriceList(
            PolicyIteration.stretched(prices, index, added), list.maxSpend(), list.steps()),
        solution.evaluation(),
        "; fitted on a battery of " + prices.length + " quanta");
  }

  /** Refuses, as {@link #solve} would, a problem that is too large, without solving it. */
  public static void check(Problem problem, RateModel model) {
    Problem fitted = SplitGrid.affordable(problem, model);
    new ChannelModel(fitted, model, SplitGrid.of(fitted, model), firstReach(fitted, model))
        .choose();
  }

  /** True if the prices are fitted on a smaller battery than the problem's. */
  public static boolean reducesBattery(Problem problem, RateModel model) {
    return SplitGrid.affordable(problem, model).quanta().size() < problem.quanta().size();
  }

  /** What the solver's model leaves out, if that can be judged only by running the table. */
  public static Optional<String> reasonToRun(Problem problem, RateModel model) {
    return reducesBattery(problem, model)
        ? Optional.of("its prices were fitted on a smaller battery")
        : reasonToRun(problem, SplitGrid.of(problem, model), menu(problem, model))
            .or(() -> CodeSizing.approximation(model));
  }

  /** The choices of a slot of the table that {@link #solve} gives. */
  public static Menu menu(Problem problem, RateModel model) {
    return SplitGrid.of(SplitGrid.affordable(problem, model), model).menu(problem, model);
  }

  static Optional<String> reasonToRun(Problem problem, SplitGrid grid, Menu menu) {
    if (!menu.isWhole() && !BatteryKernel.isExact(problem.quanta(), menu, 1)) {
      return Optional.of("the model rounds the battery's levels");
    }

    return grid.rounds()
        ? Optional.of(
            "the node rounds its powers down to radio.power_step; a harvest.quantum that buys a small whole number of steps avoids that")
        : Optional.empty();
  }

  /**
   * What a solution on levels earns on the continuous channel. Its prices are not the best there,
   * so the integrand has jumps, and the error is above that of a continuous solve.
   */
  public static Evaluation onContinuousChannel(Problem problem, RateModel model, Solution solved) {
    PriceList list = solved.policy().priceList().orElseThrow();
    // Only the points of two observed links are thinned out.
    boolean coarse = problem.regime().subcarriers() == 1 && problem.regime().seesEavesdropper();
    Evaluation earned = onContinuousChannel(problem, model, list, coarse);
    // The jumps are small where the levels come close to the truth.
    if (coarse && Math.abs(earned.rate() - solved.rate()) > CHECKED * solved.rate()) {
      earned = onContinuousChannel(problem, model, list, /* coarse= */ false);
    }
    return new Evaluation(
        earned.rate(),
        Math.max(earned.halfWidth(), CHECKED * earned.rate()),
        earned.sampled(),
        earned.downtime(),
        earned.batteryDistribution());
  }

  private static Evaluation onContinuousChannel(
      Problem problem, RateModel model, PriceList list, boolean coarse) {
    return respond(
        problem,
        problem.with(problem.channel().continuous(coarse)),
        model,
        list,
        ChannelModel::evaluate,
        ChannelModel::evaluate);
  }

  /** The battery's chain under a list of prices, on the channel that the solver sees. */
  public static BatteryTransitions transitions(Problem problem, RateModel model, PriceList list) {
    return respond(
        problem,
        problem,
        model,
        list,
        (channel, spending) -> new BatteryTransitions(channel.battery, spending),
        (channel, fresh) -> new BatteryTransitions(channel.battery, fresh.spending()));
  }

  /** Finds how the prices spend on the channel of {@code truth}, exactly or else by sampling. */
  private static <T> T respond(
      Problem problem,
      Problem truth,
      RateModel model,
      PriceList list,
      BiFunction<ChannelModel, SpendingLaw, T> ifExact,
      BiFunction<ChannelModel, FreshSamples, T> ifSampled) {
    Supply.Quanta supply = problem.quanta();

    SplitGrid grid = SplitGrid.of(problem, model);
    for (int reach = firstReach(problem, model); ; reach = within(2 * reach, supply)) {
      ChannelModel channel = new ChannelModel(truth, model, grid, reach);
      double[] prices = channel.usablePrices(list);
      ChannelModel.Method method = channel.cheapest();
      if (method == ChannelModel.Method.SAMPLING) {
        return ifSampled.apply(
            channel,
            channel.sample(
                prices,
                channel.space.sample(BoundedSolve.SEED),
                0,
                CHECKED,
                CostEstimate.CHEAP,
                part -> {}));
      }
      boolean counts = method == ChannelModel.Method.COUNTING;
      SpendingLaw spending =
          counts
              ? channel.counted(part -> {}).respond(prices)
              : channel.respond(prices, channel.space.enumerate(1), 0);
      if (!counts || reach == supply.maxSpend() || spending.largestSpend() < reach) {
        return ifExact.apply(channel, spending);
      }
    }
  }

  /** The rate of prices fitted to a few fixed states, for comparing two variants of a problem. */
  public static double roughRate(Problem problem) {
    RateModel model = problem.rateModel();
    ChannelModel channel =
        new ChannelModel(problem, model, SplitGrid.of(problem, model), firstReach(problem, model));
    FittedPrices fit =
        channel.tracer(channel.space.sample(BoundedSolve.SEED)).fit(1, 1, part -> {}, part -> {});
    return SteadyState.onLattice(channel.battery, fit.expectation().respond(fit.prices())).rate();
  }

  /** The largest spend to try first. */
  public static int firstReach(Problem problem, RateModel model) {
    Supply.Quanta supply = problem.quanta();
    double circuit =
        model.hardware().circuit() * problem.draw().airSeconds() / problem.quantumEnergy();
    return model.concave()
            && !SplitGrid.of(problem, model).inRadioSteps()
            && model.hardware().levels().isEmpty()
        ? within(
            Math.max(FIRST_REACH, 2 * Math.max(supply.arrivals().max(), (int) circuit)), supply)
        : supply.maxSpend();
  }

  /** A reach close to the limit saves too little to risk another attempt. */
  public static int within(int reach, Supply.Quanta supply) {
    return 3 * reach > 2 * supply.maxSpend() ? supply.maxSpend() : reach;
  }
}
