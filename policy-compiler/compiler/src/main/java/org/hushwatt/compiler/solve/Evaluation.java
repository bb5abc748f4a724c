package org.hushwatt.compiler.solve;

import java.util.Optional;
import org.hushwatt.compiler.slots.Months;

/**
 * What a table earns in the long run. Rates are in bit/s/Hz.
 *
 * @param halfWidth of the rate's 95% interval if it was sampled, and else its numerical error
 * @param sampled true if chance enters the figure
 * @param downtime the share of the idle draw that goes unserved
 * @param batteryDistribution the share of slots at each battery level, from empty to full
 */
public record Evaluation(
    double rate,
    double halfWidth,
    boolean sampled,
    double downtime,
    double[] batteryDistribution,
    Optional<Months.Result> worstMonth) {
  /** Without weather. */
  public Evaluation(
      double rate,
      double halfWidth,
      boolean sampled,
      double downtime,
      double[] batteryDistribution) {
    this(rate, halfWidth, sampled, downtime, batteryDistribution, Optional.empty());
  }

  public double low() {
    return Math.max(Math.min(0, rate), rate - halfWidth);
  }

  public double high() {
    return rate + halfWidth;
  }

  /** The mean of the battery's level, as an index into its distribution. */
  public int meanLevel() {
    double mean = 0;
    for (int level = 0; level < batteryDistribution.length; level++) {
      mean += level * batteryDistribution[level];
    }
    return (int) Math.round(mean);
  }
}
