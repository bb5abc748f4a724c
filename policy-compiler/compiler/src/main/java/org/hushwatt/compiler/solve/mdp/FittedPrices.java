package org.hushwatt.compiler.solve.mdp;

import java.util.function.DoubleConsumer;

/** A channel expectation, and the best prices for it. */
public record FittedPrices(ChannelExpectation expectation, PolicyIteration.Result result) {
  public static FittedPrices of(
      ChannelExpectation expectation, BatteryKernel battery, DoubleConsumer progress) {
    return new FittedPrices(expectation, new PolicyIteration(expectation, battery).solve(progress));
  }

  /** What a slot's x-th quantum costs from a full battery: its least, where rates are concave. */
  public double lowestPrice(int spend) {
    double[] prices = result.prices();
    return spend > prices.length ? Double.POSITIVE_INFINITY : prices[prices.length - spend];
  }
}
