package org.hushwatt.compiler.solve;

/** The expectation over the channel: what one slot does at each battery level, given the prices. */
public interface ChannelExpectation {
  /**
   * The best response to a list of prices.
   *
   * @param prices {@code prices[y - 1]} is that of the y-th quantum; never rising if concave
   */
  SpendingLaw respond(double[] prices);

  /** Whether every reward curve is concave. */
  boolean concave();

  /** No quantum ever earns more than this. */
  double highestGain();
}
