package org.hushwatt.compiler.solve;

import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import org.hushwatt.compiler.scenario.Problem;

/**
 * A model, and the best prices for it.
 *
 * @param byContext the prices of the quanta above the reserve
 * @param proof the iteration on whole quanta, whose bounds hold if the battery is plain
 * @param penalty the rate that one unserved quantum of idle draw is as bad as losing
 */
public record FittedPrices(
    ContextModel model, double[][] byContext, PolicyIteration.Result proof, double penalty) {
  /** For one context, with the battery's own harvest. */
  public static FittedPrices of(
      ChannelExpectation expectation, BatteryKernel battery, DoubleConsumer progress) {
    ContextModel model = ContextModel.single(battery.supply().arrivals(), expectation);
    BatteryKernel whole = battery.inWholeQuanta();
    // With a lower penalty, it would pay to run the battery flat and so skip the idle draw.
    double penalty = expectation.highestGain();
    PolicyIteration.Result result = new PolicyIteration(model, whole, penalty).solve(progress);
    double idle = battery.supply().idleQuanta();
    double wanted =
        idle > 0
            ? Problem.DOWNTIME_COST
                * SteadyState.onLattice(model.respond(whole, result.prices())).rate()
                / idle
            : 0;
    return wanted > penalty
        ? of(model, battery, wanted, progress)
        : refined(model, battery, result, penalty);
  }

  /** For any contexts, with at least this penalty. */
  public static FittedPrices of(
      ContextModel model, BatteryKernel battery, double leastPenalty, DoubleConsumer progress) {
    double penalty = Math.max(leastPenalty, model.highestGain());
    return refined(
        model,
        battery,
        new PolicyIteration(model, battery.inWholeQuanta(), penalty).solve(progress),
        penalty);
  }

  private static FittedPrices refined(
      ContextModel model, BatteryKernel battery, PolicyIteration.Result result, double penalty) {
    return new FittedPrices(
        model,
        battery.isWhole()
            ? result.prices()
            : LatticeFit.improve(model, battery, penalty, result.prices()),
        result,
        penalty);
  }

  /** The prices of a model with one context. */
  public double[] prices() {
    return byContext[0];
  }

  /** The channel of a model with one arc. */
  public ChannelExpectation expectation() {
    return model.arcs().get(0).channel();
  }

  /** By x: the least that a slot's x-th quantum, or any after it, can cost. */
  public static IntToDoubleFunction lowestPrices(double[] prices) {
    double[] lowest = prices.clone();
    for (int i = 1; i < lowest.length; i++) {
      lowest[i] = Math.min(lowest[i], lowest[i - 1]);
    }
    return spend ->
        spend > lowest.length ? Double.POSITIVE_INFINITY : lowest[lowest.length - spend];
  }
}
