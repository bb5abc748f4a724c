package org.hushwatt.compiler.estimate;

import java.util.Arrays;

/** The law of |a + e|², for a known amplitude a and a complex Gaussian e whose mean gain is 1. */
final class RicianGain {
  private static final int CELLS = 1000;

  /** The amplitude is further than this from a with a chance of under e^-36. */
  private static final double REACH = 6;

  // At the cells' edges: the gain, the chance of a lower one, and the gain's integral up to it.
  private final double[] gains = new double[CELLS + 1];
  private final double[] below = new double[CELLS + 1];
  private final double[] meanBelow = new double[CELLS + 1];

  RicianGain(double known) {
    double low = Math.max(0, known - REACH);
    double span = known + REACH - low;
    double previous = low;
    gains[0] = low * low;
    for (int cell = 1; cell <= CELLS; cell++) {
      // Narrow cells near an amplitude of 0 resolve the deepest fades.
      double part = (double) cell / CELLS;
      double edge = low + span * (low == 0 ? part * part : part);
      double middle = (previous + edge) / 2;
      double density =
          2
              * middle
              * Math.exp(-(middle - known) * (middle - known))
              * scaledBessel(2 * known * middle);
      gains[cell] = edge * edge;
      below[cell] = below[cell - 1] + density * (edge - previous);
      meanBelow[cell] = meanBelow[cell - 1] + density * (edge - previous) * middle * middle;
      previous = edge;
    }
    for (int cell = 1; cell <= CELLS; cell++) {
      meanBelow[cell] /= below[CELLS];
      below[cell] /= below[CELLS];
    }
  }

  /** The chance of at least this gain. */
  double above(double gain) {
    return 1 - interpolate(gains, below, gain);
  }

  double quantile(double probability) {
    return interpolate(below, gains, probability);
  }

  /** The mean of the gains between two quantiles. */
  double meanBetween(double from, double to) {
    return (interpolate(below, meanBelow, to) - interpolate(below, meanBelow, from)) / (to - from);
  }

  /** The gain g to code for, if a code is worth (g - floor)^elasticity when it is decoded. */
  double bestToCodeFor(double floor, double elasticity) {
    int low = 0;
    int high = CELLS - 1;
    // The worth times the chance has one peak, so bisect on whether it still rises.
    while (low < high) {
      int edge = (low + high) / 2;
      boolean rises =
          gains[edge] <= floor
              || Math.pow((gains[edge + 1] - floor) / (gains[edge] - floor), elasticity)
                      * (1 - below[edge + 1])
                  > 1 - below[edge];
      low = rises ? edge + 1 : low;
      high = rises ? high : edge;
    }
    return gains[low];
  }

  /** The steady gain that has the same mean capacity at this power. */
  double equivalent(double power) {
    double mean = 0;
    for (int cell = 1; cell <= CELLS; cell++) {
      mean +=
          (below[cell] - below[cell - 1]) * Math.log1p(power * (gains[cell - 1] + gains[cell]) / 2);
    }
    return Math.expm1(mean) / power;
  }

  private static double interpolate(double[] from, double[] to, double value) {
    int found = Arrays.binarySearch(from, value);
    int above = -found - 1;
    if (found >= 0 || above == 0 || above > CELLS) {
      return to[found >= 0 ? found : Math.min(above, CELLS)];
    }
    double part = (value - from[above - 1]) / (from[above] - from[above - 1]);
    return to[above - 1] + part * (to[above] - to[above - 1]);
  }

  /** exp(-z) I0(z), by its power series or, for a large z, its asymptotic one. */
  private static double scaledBessel(double z) {
    boolean large = z > 20;
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-12 * sum; k++) {
      term *= large ? (2.0 * k - 1) * (2 * k - 1) / (8 * k * z) : z * z / (4.0 * k * k);
      sum += term;
    }
    return large ? sum / Math.sqrt(2 * Math.PI * z) : sum * Math.exp(-z);
  }
}
