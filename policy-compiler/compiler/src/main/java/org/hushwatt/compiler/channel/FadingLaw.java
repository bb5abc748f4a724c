package org.hushwatt.compiler.channel;

import org.hipparchus.random.RandomDataGenerator;

/** The law of one link's power gain on one sub-carrier. */
public sealed interface FadingLaw permits NakagamiFading, DiscreteFading {
  double mean();

  /** The gain below which this share of slots lies. */
  double quantile(double probability);

  double draw(RandomDataGenerator random);

  /** The law of this gain times a factor. */
  FadingLaw scaled(double factor);
}
