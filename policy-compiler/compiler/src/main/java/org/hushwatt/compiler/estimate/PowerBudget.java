package org.hushwatt.compiler.estimate;

/**
 * Roughly what a node can radiate, in multiples of the reference power.
 *
 * @param mean what the harvest pays for in a slot
 * @param least the smallest total that it can spend; 0 for any
 * @param most the largest total
 */
public record PowerBudget(double mean, double least, double most) {
  /** A usual total of a slot that is not silent. */
  double usual() {
    return Math.min(most, Math.max(mean > 0 ? mean : most, least));
  }
}
