package org.hushwatt.benchmarks;

/** A time counts only if the work was done right. */
final class Answers {
  private Answers() {}

  static void requireSame(String what, double ours, double other, double tolerance) {
    require(Math.abs(ours - other) <= tolerance, what + " differs: " + ours + " and " + other);
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }
}
