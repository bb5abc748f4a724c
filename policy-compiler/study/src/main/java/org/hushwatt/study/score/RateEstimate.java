package org.hushwatt.study.score;

/**
 * A rate in bit/s/Hz.
 *
 * @param halfWidth of its 95% interval; NaN for a year of weather, which is no random sample
 */
public record RateEstimate(double value, double halfWidth) {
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
