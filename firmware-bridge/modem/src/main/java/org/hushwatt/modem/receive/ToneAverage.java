package org.hushwatt.modem.receive;

import java.util.stream.DoubleStream;

/** The mean and spread, in each bin, of values that should be the same in every symbol. */
public final class ToneAverage {
  private final double[] mean;
  private final double[] squares;
  private int count;

  public ToneAverage(int bins) {
    mean = new double[2 * bins];
    squares = new double[bins];
  }

  /** Welford's update, which stays exact when the noise is far below the signal. */
  public void add(double[] tones) {
    double share = 1.0 / ++count;
    for (int i = 0; i < mean.length; i++) {
      double departure = tones[i] - mean[i];
      mean[i] += departure * share;
      squares[i / 2] += departure * (tones[i] - mean[i]);
    }
  }

  public int count() {
    return count;
  }

  /** Not to be changed. */
  public double[] mean() {
    return mean;
  }

  /** The variance about the mean in each bin. */
  public double[] variances() {
    return DoubleStream.of(squares).map(sum -> sum / (count - 1)).toArray();
  }
}
