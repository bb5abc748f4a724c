package org.hushwatt.compiler.slots;

import java.util.Arrays;

/**
 * A rate in bit/s/Hz.
 *
 * @param halfWidth of its 95% interval; NaN for a year of weather, which is no random sample
 */
public record RateEstimate(double value, double halfWidth) {
  /** Student's 97.5% point by its series in the degrees of freedom; three digits from 7 up. */
  public static double student(int freedom) {
    return 1.959964 + (2.372272 + (2.822499 + 2.555850 / freedom) / freedom) / freedom;
  }

  /** From the means of independent batches of one size. */
  public static RateEstimate ofMeans(double[] means) {
    double mean = Arrays.stream(means).average().orElseThrow();
    double squares = Arrays.stream(means).map(each -> (each - mean) * (each - mean)).sum();
    return new RateEstimate(
        mean, student(means.length - 1) * Math.sqrt(squares / (means.length - 1) / means.length));
  }

  public boolean hasInterval() {
    return !Double.isNaN(halfWidth);
  }

  public double low() {
    return value - halfWidth;
  }

  public double high() {
    return value + halfWidth;
  }
}
