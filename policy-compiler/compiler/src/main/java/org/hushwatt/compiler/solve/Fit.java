package org.hushwatt.compiler.solve;

import java.util.function.DoubleConsumer;

/** A market, and the prices that are best in it. */
record Fit(Market market, PolicyIteration.Result result) {
  static Fit of(Market market, Battery battery, DoubleConsumer progress) {
    return new Fit(market, new PolicyIteration(market, battery).solve(progress));
  }

  /** What a slot's x-th quantum costs from a full battery: its least, where rates are concave. */
  double lowestPrice(int spend) {
    double[] prices = result.prices();
    return spend > prices.length ? Double.POSITIVE_INFINITY : prices[prices.length - spend];
  }
}
