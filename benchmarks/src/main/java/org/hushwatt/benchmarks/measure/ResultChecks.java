package org.hushwatt.benchmarks.measure;

/** A time counts only if the work was done right. */
public final class ResultChecks {
  private ResultChecks() {}

  public static void requireSame(String what, double ours, double other, double tolerance) {
    require(Math.abs(ours - other) <= tolerance, what + " differs: " + ours + " and " + other);
  }

  public static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }
}
