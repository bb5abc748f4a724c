package org.hushwatt.compiler.channel;

import org.hipparchus.random.RandomDataGenerator;

/** Nakagami-m fading: the power gain is gamma with shape m. Rayleigh fading is m = 1. */
public record Nakagami(double mean, double m) implements Fading {
  @Override
  public double quantile(double probability) {
    return mean * new UnitGamma(m).quantile(probability);
  }

  @Override
  public double draw(RandomDataGenerator random) {
    return random.nextGamma(m, mean / m);
  }
}
