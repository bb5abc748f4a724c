package org.hushwatt.table;

import java.util.Arrays;

/** One sub-carrier of a link that the node does not observe: a law, with its gains scaled. */
public final class UnseenLink {
  /** A pair, so that threads that share the link always see a grid with its own row. */
  private record Tabulated(double[] grid, double[] row) {}

  final GainLaw law;
  final double scale;
  private volatile Tabulated[] tabulated = {};

  public UnseenLink(GainLaw law, double scale) {
    if (!(scale >= 0 && scale <= Carriers.MAX_GAIN)) {
      throw new IllegalArgumentException("a link's scale is out of range");
    }
    this.law = law;
    this.scale = scale;
  }

  public GainLaw law() {
    return law;
  }

  public double scale() {
    return scale;
  }

  public boolean isLike(UnseenLink other) {
    return law == other.law && scale == other.scale;
  }

  /** The mean of log2(1 + gain * power). */
  double capacity(double power) {
    double sum = 0;
    for (int k = 0; k < law.gains.length; k++) {
      sum += law.weights[k] * LinkModel.capacity(scale * law.gains[k], power);
    }
    return sum;
  }

  /** {@link #capacity} at each power of a grid. It is kept for a grid for each power level. */
  double[] capacities(double[] grid) {
    Tabulated[] known = tabulated;
    for (Tabulated each : known) {
      if (Arrays.equals(each.grid(), grid)) {
        return each.row();
      }
    }
    double[] row = new double[grid.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = capacity(grid[i]);
    }
    Tabulated[] more = Arrays.copyOf(known, 1 + known.length % Hardware.MAX_ENTRIES);
    more[more.length - 1] = new Tabulated(grid, row);
    tabulated = more;
    return row;
  }
}
