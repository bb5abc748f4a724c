package org.hushwatt.table;

/** The checks that keep a table's numbers within what the decision can work with. */
final class NumberLimits {
  /** Above every gain, price and unit; products of a few such numbers stay finite. */
  public static final double HUGE = 1e30;

  private NumberLimits() {}

  public static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
