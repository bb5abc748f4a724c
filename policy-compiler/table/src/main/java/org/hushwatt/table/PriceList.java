package org.hushwatt.table;

/**
 * The exact policy: a price for each quantum in the battery, in bit/s/Hz.
 *
 * @param prices {@code prices[y - 1]} is W(y) - W(y - 1), where W(y) is the value of keeping y
 * @param maxSpend the most quanta that one slot spends
 * @param steps a sub-carrier's share is a multiple of a quantum over this; 0 for any share, 65535
 *     for whole steps of the radio's power
 */
public record PriceList(double[] prices, int maxSpend, int steps) implements Policy {
  /** The most quanta that a battery can hold. */
  public static final int MAX_CAPACITY = 100_000;

  /** The price of a quantum in the reserve, above all that one can earn. Exact as a float. */
  public static final double RESERVED = 0x1p64;

  public PriceList {
    NumberLimits.require(
        prices.length >= 1 && prices.length <= MAX_CAPACITY, "the capacity is out of range");
    NumberLimits.require(
        maxSpend >= 0 && maxSpend <= prices.length, "max_spend is above the capacity");
    NumberLimits.require(steps >= 0 && steps <= Character.MAX_VALUE, "the grid is out of range");
    for (double price : prices) {
      NumberLimits.require(
          price >= 0 && price < NumberLimits.HUGE, "a price is negative or not a number");
    }
    prices = prices.clone();
  }

  /** A copy of the prices. */
  @Override
  public double[] prices() {
    return prices.clone();
  }

  /** The battery's size in quanta. */
  public int capacity() {
    return prices.length;
  }
}
