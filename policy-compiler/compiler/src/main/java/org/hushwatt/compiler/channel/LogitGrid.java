package org.hushwatt.compiler.channel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hushwatt.table.GainLaw;

/**
 * Points that integrate over a Nakagami law. They are evenly spaced in u = ln(F / (1 - F)), so they
 * reach geometrically into both tails, and each is weighted by the density of u. That is the
 * trapezoid rule, whose error comes only from corners in the integrand; shifting the points from
 * one use to the next averages that error out. Threads may share a grid.
 */
public final class LogitGrid {
  static final double LOWEST = -60;
  static final double HIGHEST = 30;

  /** The gain's logarithm is interpolated between nodes this far apart, to about five digits. */
  private static final double NODE_STEP = 0.5;

  private final UnitGamma law;

  /** By node: the gain's logarithm, and its derivative in u. */
  private final Map<Integer, double[]> nodes = new ConcurrentHashMap<>();

  public LogitGrid(double m) {
    law = new UnitGamma(m);
  }

  /**
   * The points from one u to another. The mass beyond each end goes to the point there.
   *
   * @param shift of the points, as a part of the step
   */
  GainLaw points(double mean, double from, double to, double step, double shift) {
    int count = (int) ((to - from) / step);
    double[] gains = new double[count];
    double[] weights = new double[count];
    double total = 0;
    for (int i = 0; i < count; i++) {
      double u = from + (i + shift) * step;
      gains[i] = mean * gain(u);
      weights[i] =
          step * logistic(u) * logistic(-u)
              + (i == 0 ? logistic(u - step / 2) : 0)
              + (i == count - 1 ? logistic(-u - step / 2) : 0);
      total += weights[i];
    }
    for (int i = 0; i < count; i++) {
      weights[i] /= total;
    }
    return new GainLaw(gains, weights);
  }

  /** The share of slots with a gain below this multiple of the mean. */
  double below(double gain) {
    return law.below(gain);
  }

  /** The gain at u, as a multiple of the mean, by Hermite's cubic. */
  public double gain(double u) {
    int node = (int) Math.floor(u / NODE_STEP);
    double t = u / NODE_STEP - node;
    double[] left = nodes.computeIfAbsent(node, this::node);
    double[] right = nodes.computeIfAbsent(node + 1, this::node);
    double rise = right[0] - left[0];
    double bend = (1 - t) * (NODE_STEP * left[1] - rise) - t * (NODE_STEP * right[1] - rise);
    return Math.exp(left[0] + t * rise + t * (1 - t) * bend);
  }

  private double[] node(int index) {
    double u = index * NODE_STEP;
    double gain = law.quantile(logistic(u));
    return new double[] {Math.log(gain), logistic(u) * logistic(-u) / law.logDensity(gain)};
  }

  private static double logistic(double u) {
    return 1 / (1 + Math.exp(-u));
  }
}
