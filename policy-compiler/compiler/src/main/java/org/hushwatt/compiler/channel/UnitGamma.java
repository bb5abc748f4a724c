package org.hushwatt.compiler.channel;

import org.hipparchus.special.Gamma;
import org.hushwatt.table.GainLaw;

/** The gamma law with mean 1 and shape m, and the ways in which it is turned into points. */
final class UnitGamma {
  private static final double FAR_TAIL = 1e-15;

  private final double m;
  private final double logGamma;

  UnitGamma(double m) {
    this.m = m;
    this.logGamma = Gamma.logGamma(m);
  }

  double below(double gain) {
    return Gamma.regularizedGammaP(m, m * gain);
  }

  /** Newton's method on the logarithms of the gain and of the nearer tail, which is concave. */
  double quantile(double probability) {
    if (probability <= 0) {
      return 0;
    }
    boolean lower = probability <= 0.5;
    double target = Math.log(lower ? probability : Math.max(1 - probability, FAR_TAIL));
    double gain = 1;
    for (int step = 0; step < 200; step++) {
      double tail = lower ? below(gain) : Gamma.regularizedGammaQ(m, m * gain);
      double change = (target - Math.log(tail)) * tail / logDensity(gain) * (lower ? 1 : -1);
      // A long step would land where the tail has underflowed.
      double limit = lower ? 20 / m + 1 / Math.sqrt(m) : 1 / Math.sqrt(m);
      gain *= Math.exp(Math.max(-limit, Math.min(limit, change)));
      if (Math.abs(change) < 1e-9) {
        break;
      }
    }
    return gain;
  }

  /** The conditional means of so many equally likely intervals. */
  double[] levels(int count) {
    double[] centres = new double[count];
    double before = 0;
    for (int i = 0; i < count; i++) {
      // The mean's share below x is F(x) - x f(x) / m.
      double after = i + 1 == count ? 0 : logDensity(quantile((i + 1.0) / count)) / m;
      centres[i] = 1 + count * (before - after);
      before = after;
    }
    return centres;
  }

  /**
   * So many intervals, each at its conditional mean: evenly spaced in decibels from {@code lowest}
   * to the far tail, with one below and one above.
   */
  GainLaw bins(int count, double lowest) {
    double low = Math.max(quantile(1e-9), Math.min(lowest, quantile(2e-3)));
    double ratio = Math.pow(quantile(0.999) / low, 1.0 / (count - 2));
    double[] gains = new double[count];
    double[] weights = new double[count];
    double mass = 0;
    double mean = 0;
    for (int k = 0; k < count; k++) {
      double edge = low * Math.pow(ratio, k);
      double nextMass = k + 1 == count ? 1 : below(edge);
      double nextMean = k + 1 == count ? 1 : meanBelow(edge);
      weights[k] = nextMass - mass;
      gains[k] = (nextMean - mean) / weights[k];
      mass = nextMass;
      mean = nextMean;
    }
    return new GainLaw(gains, weights);
  }

  /** The integral of the gain over the gains below this one. */
  double meanBelow(double gain) {
    return Gamma.regularizedGammaP(m + 1, m * gain);
  }

  /** The density of the gain's logarithm, gain * f(gain). */
  double logDensity(double gain) {
    return Math.exp(m * Math.log(m * gain) - m * gain - logGamma);
  }
}
