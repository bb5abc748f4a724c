package org.hushwatt.compiler.channel;

import org.hipparchus.random.RandomDataGenerator;
import org.jspecify.annotations.Nullable;

/** Nakagami-m fading: the power gain is gamma with shape m. Rayleigh fading is m = 1. */
public record NakagamiFading(double mean, double m) implements FadingLaw {
  @Override
  public double quantile(double probability) {
    return mean * new UnitGamma(m).quantile(probability);
  }

  @Override
  public double draw(RandomDataGenerator random) {
    // A Rayleigh link's gain is exponential, which takes a fifth of the time to draw.
    return m == 1 ? -mean * Math.log(1 - random.nextDouble()) : random.nextGamma(m, mean / m);
  }

  @Override
  public FadingLaw scaled(double factor) {
    return new NakagamiFading(factor * mean, m);
  }

  /** Written out because a record's own are linked on first use, which slows every compile. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NakagamiFading that
        && Double.compare(mean, that.mean) == 0
        && Double.compare(m, that.m) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(mean) + Double.hashCode(m);
  }
}
