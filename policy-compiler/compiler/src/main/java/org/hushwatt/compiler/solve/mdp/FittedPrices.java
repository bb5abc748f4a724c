package org.hushwatt.compiler.solve.mdp;

import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import org.hushwatt.compiler.scenario.Problem;

/**
 * A channel expectation, and the best prices for it.
 *
 * @param prices of the quanta above the reserve
 * @param proof the iteration on whole quanta, whose bounds hold if the battery is plain
 * @param penalty the rate that one unserved quantum of idle draw is as bad as losing
 */
public record FittedPrices(
    ChannelExpectation expectation, double[] prices, PolicyIteration.Result proof, double penalty) {
  public static FittedPrices of(
      ChannelExpectation expectation, BatteryKernel battery, DoubleConsumer progress) {
    BatteryKernel whole = BatteryKernel.inWholeQuanta(battery.supply());
    // With a lower penalty, it would pay to run the battery flat and so skip the idle draw.
    double penalty = expectation.highestGain();
    PolicyIteration.Result result =
        new PolicyIteration(expectation, whole, penalty).solve(progress);
    double idle = battery.supply().idleQuanta();
    if (idle > 0) {
      double rate = SteadyState.onLattice(whole, expectation.respond(result.prices())).rate();
      if (Problem.DOWNTIME_COST * rate / idle > penalty) {
        penalty = Problem.DOWNTIME_COST * rate / idle;
        result = new PolicyIteration(expectation, whole, penalty).solve(progress);
      }
    }
    double[] prices =
        battery.isWhole()
            ? result.prices()
            : LatticeFit.improve(expectation, battery, penalty, result.prices());
    return new FittedPrices(expectation, prices, result, penalty);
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
