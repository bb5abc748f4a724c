package org.hushwatt.compiler.harvest;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The law of the quanta that one slot harvests. */
public final class Arrivals {
  private final double[] probabilities;
  private final double[] cumulative;

  private Arrivals(double[] weights) {
    int max = weights.length - 1;
    while (max > 0 && weights[max] == 0) {
      max--;
    }
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    probabilities = new double[max + 1];
    cumulative = new double[max + 1];
    for (int quanta = 0; quanta <= max; quanta++) {
      probabilities[quanta] = weights[quanta] / total;
      cumulative[quanta] = probabilities[quanta] + (quanta == 0 ? 0 : cumulative[quanta - 1]);
    }
  }

  /** From the probabilities of 0, 1, 2 and more quanta. */
  public static Arrivals table(double[] probabilities) {
    return new Arrivals(probabilities);
  }

  public static Arrivals deterministic(int quanta) {
    return bernoulli(quanta, quanta);
  }

  /** {@code max} quanta with probability mean / max, else none. */
  public static Arrivals bernoulli(double mean, int max) {
    double[] weights = new double[max + 1];
    weights[0] = max - mean;
    weights[max] = max == 0 ? 1 : mean;
    return new Arrivals(weights);
  }

  /** P(b) in proportion to q^b on 0 to {@code max}, with the q that gives this mean. */
  public static Arrivals truncatedGeometric(double mean, int max) {
    if (mean == 0 || mean == max) {
      return bernoulli(mean, max);
    }
    // A mean above the middle is the mirror image of one below it, so q stays within (0, 1].
    boolean mirrored = 2 * mean > max;
    double target = mirrored ? max - mean : mean;
    double low = target / (1 + target);
    double high = 1;
    double[] weights = new double[max + 1];
    for (int halving = 0; halving < 64; halving++) {
      double q = Math.sqrt(low * high);
      double weight = 1;
      double excess = 0;
      for (int quanta = 0; quanta <= max; quanta++) {
        weights[mirrored ? max - quanta : quanta] = weight;
        excess += weight * (quanta - target);
        // Far enough out, a harvest is too rare to show in any digit, and would only cost time.
        weight = weight < 1e-20 * Math.min(1, target) ? 0 : weight * q;
      }
      if (excess > 0) {
        high = q;
      } else {
        low = q;
      }
    }
    return new Arrivals(weights);
  }

  /** The same harvest, counted in quanta that are so many times smaller. */
  public Arrivals inParts(int parts) {
    double[] weights = new double[parts * max() + 1];
    for (int quanta = 0; quanta <= max(); quanta++) {
      weights[parts * quanta] = probabilities[quanta];
    }
    return new Arrivals(weights);
  }

  /** The largest harvest that can occur. */
  public int max() {
    return probabilities.length - 1;
  }

  public double probability(int quanta) {
    return probabilities[quanta];
  }

  public double mean() {
    double sum = 0;
    for (int quanta = 0; quanta < probabilities.length; quanta++) {
      sum += quanta * probabilities[quanta];
    }
    return sum;
  }

  public int draw(RandomGenerator random) {
    int found = Arrays.binarySearch(cumulative, random.nextDouble());
    int quanta = Math.min(found >= 0 ? found + 1 : -found - 1, max());
    while (probabilities[quanta] == 0) {
      quanta++;
    }
    return quanta;
  }
}
