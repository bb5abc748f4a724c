package org.hushwatt.compiler.solve;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hushwatt.table.Menu;

/** A policy as the battery sees it: at each level, the mean reward and the law of the spend. */
public final class SpendingLaw {
  public final double[] reward;

  /** {@code law[e][x]} is the probability of choice x with e stored. Rows end where x does. */
  public final double[][] law;

  public SpendingLaw(int capacity) {
    reward = new double[capacity + 1];
    law = new double[capacity + 1][];
    Arrays.fill(law, new double[0]);
  }

  /** Adds a multiple of another policy's figures to these. */
  public void add(SpendingLaw other, double weight) {
    for (int stored = 0; stored < reward.length; stored++) {
      reward[stored] += weight * other.reward[stored];
      if (law[stored].length < other.law[stored].length) {
        law[stored] = Arrays.copyOf(law[stored], other.law[stored].length);
      }
      for (int spend = 0; spend < other.law[stored].length; spend++) {
        law[stored][spend] += weight * other.law[stored][spend];
      }
    }
  }

  /** The mean of a function of the spend, with so many quanta stored. */
  double mean(int stored, IntToDoubleFunction bySpend) {
    double mean = 0;
    for (int spend = 0; spend < law[stored].length; spend++) {
      mean += law[stored][spend] * bySpend.applyAsDouble(spend);
    }
    return mean;
  }

  public int largestSpend() {
    int largest = 0;
    for (double[] row : law) {
      largest = Math.max(largest, row.length - 1);
    }
    return largest;
  }

  /** V(e) - W(e): the mean reward at each level, less the price of what it spends. */
  public double[] surplus(double[] prices, Menu menu) {
    double[] surplus = reward.clone();
    double[] charges = new double[largestSpend() + 1];
    for (int stored = 0; stored < surplus.length; stored++) {
      menu.charge(prices, stored, law[stored].length - 1, charges);
      for (int spend = 1; spend < law[stored].length; spend++) {
        surplus[stored] -= law[stored][spend] * charges[spend];
      }
    }
    return surplus;
  }
}
