package org.hushwatt.compiler.scenario;

import org.hushwatt.files.Decimal;
import org.hushwatt.files.Section;

/** Reads a {@code probabilities} key. */
final class Probabilities {
  /** Thirds that are written to six places pass; a slip in any earlier place does not. */
  private static final double TOLERANCE = 1e-5;

  private Probabilities() {}

  /** The list, scaled to sum to 1 exactly. */
  static double[] read(Section section, int maxSize) {
    double[] probabilities = section.numbers("probabilities", maxSize, 0, 1);
    double sum = 0;
    for (double probability : probabilities) {
      sum += probability;
    }
    if (Math.abs(sum - 1) > TOLERANCE) {
      throw section.error(
          "probabilities", "expected them to sum to 1, but they sum to " + Decimal.format(sum, 8));
    }
    for (int i = 0; i < probabilities.length; i++) {
      probabilities[i] /= sum;
    }
    return probabilities;
  }
}
