package org.hushwatt.table;

import org.jspecify.annotations.Nullable;

/** A law of a link's gain as weighted points, in rising order of gain. Compared by identity. */
public final class GainLaw {
  final double[] gains;
  final double[] weights;

  private @Nullable LawPrefixes prefixes;

  /** The weights may sum to less than 1, for the part of a law that lies below some gain. */
  public GainLaw(double[] gains, double[] weights) {
    this.gains = gains.clone();
    this.weights = weights.clone();
    for (int k = 0; k < gains.length; k++) {
      boolean ordered = gains[k] >= (k == 0 ? 0 : gains[k - 1]) && gains[k] <= Carriers.MAX_GAIN;
      if (!ordered || !(weights[k] >= 0 && weights[k] <= 1.001)) {
        throw new IllegalArgumentException("a gain or its weight is out of range");
      }
    }
  }

  /**
   * Made when first asked for, and null if it would not pay. The law must not change afterwards.
   */
  synchronized @Nullable LawPrefixes prefixes() {
    if (prefixes == null && LawPrefixes.suits(this)) {
      prefixes = new LawPrefixes(this);
    }
    return prefixes;
  }

  public int size() {
    return gains.length;
  }

  public double gain(int point) {
    return gains[point];
  }

  public double weight(int point) {
    return weights[point];
  }
}
