package org.hushwatt.table;

/**
 * What a rate needs of a law's lowest points, worked out ahead for every count of them. A decision
 * then visits a few points where the law has many. Immutable.
 */
final class LawPrefixes {
  /** A shorter law gains nothing, and a longer one would take too much of a node's memory. */
  private static final int FEWEST_POINTS = 32;

  private static final int MOST_POINTS = 128;

  private final GainLaw law;
  private final double[] masses;

  /** The weighted sum of how far the points are below the highest of them. */
  private final double[] depths;

  private final GaussRule[][] rules;

  static boolean suits(GainLaw law) {
    return law.size() >= FEWEST_POINTS && law.size() <= MOST_POINTS;
  }

  LawPrefixes(GainLaw law) {
    this.law = law;
    masses = new double[law.size() + 1];
    depths = new double[masses.length];
    rules = new GaussRule[masses.length][0];
    for (int count = 1; count < masses.length; count++) {
      double rise = count == 1 ? 0 : law.gains[count - 1] - law.gains[count - 2];
      depths[count] = depths[count - 1] + masses[count - 1] * rise;
      masses[count] = masses[count - 1] + law.weights[count - 1];
      rules[count] = GaussRule.of(law, count, masses[count]);
    }
  }

  /** How many of the gains, times {@code scale}, are below this one. */
  int countBelow(double gain, double scale) {
    double[] gains = law.gains;
    int low = 0;
    // A binary search by sign bits, as no processor could predict its branches.
    for (int span = gains.length + 1; span > 1; span -= span >>> 1) {
      int half = span >>> 1;
      low += half & (int) (Double.doubleToRawLongBits(scale * gains[low + half - 1] - gain) >> 63);
    }
    return low;
  }

  double mass(int count) {
    return masses[count];
  }

  /** The weighted sum of how far a gain is above each of the points, times {@code scale}. */
  double lead(int count, double gain, double scale) {
    return count == 0
        ? 0
        : masses[count] * (gain - scale * law.gains[count - 1]) + scale * depths[count];
  }

  /** The fewest points that stand for the first {@code count} at this power; at worst the law. */
  GainLaw standIn(int count, double power) {
    for (GaussRule rule : rules[count]) {
      if (power <= rule.reach()) {
        return rule.law();
      }
    }
    return law;
  }
}
