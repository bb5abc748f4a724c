package org.hushwatt.compiler.solve;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Latin hypercube sampling. Each dimension gets every stratum of its law once in a batch, in a
 * random order. Rates are nearly sums over sub-carriers, so this removes most of their variance.
 */
final class LatinHypercube {
  private LatinHypercube() {}

  /** The generator of one batch; the same on any thread. */
  static SplittableRandom random(long seed, int batch) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + batch).split();
  }

  static double[] cumulative(double[] probabilities) {
    double[] sums = probabilities.clone();
    for (int i = 1; i < sums.length; i++) {
      sums[i] += sums[i - 1];
    }
    return sums;
  }

  /**
   * Fills {@code outcomes} with indices into a law that is given by its {@link #cumulative} sums.
   */
  static void draw(double[] cumulative, SplittableRandom random, int[] outcomes) {
    int outcome = 0;
    for (int stratum = 0; stratum < outcomes.length; stratum++) {
      double point = (stratum + random.nextDouble()) / outcomes.length;
      for (int last = cumulative.length - 1; outcome < last && point >= cumulative[outcome]; ) {
        int middle = (outcome + last + 1) >>> 1;
        if (point >= cumulative[middle - 1]) {
          outcome = middle;
        } else {
          last = middle - 1;
        }
      }
      int place = random.nextInt(stratum + 1);
      outcomes[stratum] = outcomes[place];
      outcomes[place] = outcome;
    }
  }

  static double[] equal(int outcomes) {
    double[] probabilities = new double[outcomes];
    Arrays.fill(probabilities, 1.0 / outcomes);
    return probabilities;
  }
}
