package org.hushwatt.compiler.solve.mdp;

import java.util.function.DoubleConsumer;

/** A market, and the prices that are best in it. */
public record FittedPrices(ChannelExpectation market, PolicyIteration.Result result) {
  public static FittedPrices of(
      ChannelExpectation market, BatteryKernel battery, DoubleConsumer progress) {
    return new FittedPrices(market, new PolicyIteration(market, battery).solve(progress));
  }

  /** What a slot's x-th quantum costs from a full battery: its least, where rates are concave. */
  public double lowestPrice(int spend) {
    double[] prices = result.prices();
    return spend > prices.length ? Double.POSITIVE_INFINITY : prices[prices.length - spend];
  }
}
