package org.hushwatt.compiler.channel;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.special.Gamma;
import org.hushwatt.table.rate.GainLaw;

/** The gamma law with mean 1 and shape m, and the ways in which it is turned into points. */
final class UnitGamma {
  /** Half of the 8-point Gauss-Legendre rule on [-1, 1]. */
  private static final double[] NODES = {
    0.1834346424956498, 0.5255324099163290, 0.7966664774136267, 0.9602898564975363
  };

  private static final double[] WEIGHTS = {
    0.3626837833783620, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763
  };

  /** The error, relative to the rate, that is allowed for treating the weakest gains as one. */
  private static final double LUMP_ERROR = 1e-11;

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
   * Points that integrate log(1 + gain * power) over the gains below {@code top} to about ten
   * digits, for every power up to {@code maxPower}: Gauss-Legendre panels in the gain's logarithm.
   */
  GainLaw quadrature(double top, double maxPower) {
    double high = Math.min(top, (m + 9 * Math.sqrt(m) + 30) / m);
    double mass = below(high);
    double allowed = LUMP_ERROR * mass * Math.min(1, high * maxPower);
    double width = Math.min(1.25, 1.5 / Math.sqrt(m));
    List<double[]> falling = new ArrayList<>();
    double rest = mass;
    while (rest * Math.min(1, Math.pow(high * maxPower, 2) / 8) > allowed) {
      for (int node = 2 * NODES.length - 1; node >= 0; node--) {
        int k = node >= NODES.length ? node - NODES.length : NODES.length - 1 - node;
        double gain =
            high * Math.exp(width / 2 * ((node >= NODES.length ? NODES[k] : -NODES[k]) - 1));
        falling.add(new double[] {gain, width / 2 * WEIGHTS[k] * logDensity(gain)});
      }
      high *= Math.exp(-width);
      rest = below(high);
    }
    if (rest > 0) {
      falling.add(new double[] {Math.min(high, meanBelow(high) / rest), rest});
    }
    double[] gains = new double[falling.size()];
    double[] weights = new double[gains.length];
    for (int k = 0; k < gains.length; k++) {
      gains[k] = falling.get(gains.length - 1 - k)[0];
      weights[k] = falling.get(gains.length - 1 - k)[1];
    }
    return new GainLaw(gains, weights);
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
  private double meanBelow(double gain) {
    return Gamma.regularizedGammaP(m + 1, m * gain);
  }

  /** The density of the gain's logarithm, gain * f(gain). */
  private double logDensity(double gain) {
    return Math.exp(m * Math.log(m * gain) - m * gain - logGamma);
  }
}
