package org.hushwatt.compiler.estimate;

import java.util.SplittableRandom;
import org.hushwatt.compiler.channel.LinkGains;

/**
 * Draws a link's true gains, given its estimates. Errors are independent between slots and
 * sub-carriers.
 */
public final class TrueGains {
  private final double accuracy;
  private final double[] estimates;
  private final double[] gains;

  /** Of the error's real part, and of its imaginary part. */
  private final double[] deviations;

  private final SplittableRandom random;

  /** Follows an array that its owner fills with each slot's estimates. */
  public TrueGains(LinkGains link, double accuracy, double[] estimates, SplittableRandom random) {
    this.accuracy = accuracy;
    this.estimates = estimates;
    this.random = random;
    gains = accuracy < 1 ? new double[estimates.length] : estimates;
    deviations = Estimation.errors(link, accuracy, accuracy < 1 ? estimates.length : 0);
    for (int i = 0; i < deviations.length; i++) {
      deviations[i] = Math.sqrt(deviations[i] / 2);
    }
  }

  /** The array that {@link #draw} fills. */
  public double[] gains() {
    return gains;
  }

  public void draw() {
    for (int i = 0; i < deviations.length; i++) {
      double along = accuracy * Math.sqrt(estimates[i]) + deviations[i] * random.nextGaussian();
      double across = deviations[i] * random.nextGaussian();
      gains[i] = along * along + across * across;
    }
  }
}
