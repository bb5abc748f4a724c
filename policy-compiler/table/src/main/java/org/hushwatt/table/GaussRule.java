package org.hushwatt.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gaussian quadrature for a law of gains: a few points with the same first moments as its many.
 *
 * @param law the few points
 * @param reach up to this power, a rate or its slope over the few points differs from that over the
 *     many by no more than rounding
 */
record GaussRule(GainLaw law, double reach) {
  private static final int[] SIZES = {3, 5, 7, 9, 12, 16};
  private static final double ERROR = 1e-14;

  /** A smaller step of the recurrence means that the law has no more distinct points. */
  private static final double EXHAUSTED = 1e-6;

  private static final int MAX_SWEEPS = 60;

  /** Rules of rising size for a law's first {@code count} points, each with under half as many. */
  static GaussRule[] of(GainLaw law, int count, double mass) {
    List<GaussRule> rules = new ArrayList<>();
    int most = Math.min(SIZES[SIZES.length - 1], count / 2);
    if (most > 0 && mass > 0 && law.gains[count - 1] > 0) {
      double[] diagonal = new double[most];
      double[] beside = new double[most];
      int steps = lanczos(law, count, mass, diagonal, beside);
      for (int size : SIZES) {
        if (size <= steps) {
          rules.add(of(diagonal, beside, size, law.gains[count - 1], mass));
        }
      }
    }
    return rules.toArray(new GaussRule[0]);
  }

  /**
   * Fills in the recurrence of the law's orthogonal polynomials, with the highest gain scaled to 1.
   * Returns how many of its steps exist.
   */
  private static int lanczos(
      GainLaw law, int count, double mass, double[] diagonal, double[] beside) {
    double[][] basis = new double[diagonal.length + 1][count];
    for (int k = 0; k < count; k++) {
      basis[0][k] = Math.sqrt(law.weights[k] / mass);
    }
    for (int step = 0; step < diagonal.length; step++) {
      double[] next = basis[step + 1];
      for (int k = 0; k < count; k++) {
        next[k] = basis[step][k] * law.gains[k] / law.gains[count - 1];
      }
      diagonal[step] = dot(next, basis[step]);
      // In exact arithmetic the last two would do; the rest undo rounding.
      for (int earlier = step; earlier >= 0; earlier--) {
        double overlap = dot(next, basis[earlier]);
        for (int k = 0; k < count; k++) {
          next[k] -= overlap * basis[earlier][k];
        }
      }
      beside[step] = Math.sqrt(dot(next, next));
      if (!(beside[step] > EXHAUSTED)) {
        return step + 1;
      }
      for (int k = 0; k < count; k++) {
        next[k] /= beside[step];
      }
    }
    return diagonal.length;
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += first[k] * second[k];
    }
    return sum;
  }

  /** The points are the recurrence's eigenvalues, weighted by their vectors' first components. */
  private static GaussRule of(
      double[] diagonal, double[] beside, int size, double top, double mass) {
    double[] nodes = Arrays.copyOf(diagonal, size);
    double[] firsts = new double[size];
    firsts[0] = 1;
    diagonalise(nodes, Arrays.copyOf(beside, size), firsts);
    double[] gains = new double[size];
    double[] weights = new double[size];
    for (int k = 0; k < size; k++) {
      int rank = 0;
      for (int other = 0; other < size; other++) {
        rank += nodes[other] < nodes[k] || (nodes[other] == nodes[k] && other < k) ? 1 : 0;
      }
      gains[rank] = top * Math.max(0, Math.min(1, nodes[k]));
      weights[rank] = Math.min(1, mass * firsts[k] * firsts[k]);
    }
    double reach = 0x1p20;
    while (errorBound(nodes, beside, reach) > ERROR) {
      reach *= 0.8;
    }
    return new GaussRule(new GainLaw(gains, weights), reach / top);
  }

  /** The rule's remainder for 1 / (1 + gain * power), relative to a rate's slope. */
  private static double errorBound(double[] nodes, double[] beside, double power) {
    double root = 1;
    for (int k = 0; k < nodes.length; k++) {
      root *= beside[k] * power / (1 + Math.max(0, nodes[k]) * power);
    }
    return root * root * (1 + power) * (1 + 1 / power);
  }

  /** QR steps with Wilkinson's shift, which also turn the first row of the eigenvectors. */
  private static void diagonalise(double[] diagonal, double[] beside, double[] firsts) {
    for (int last = diagonal.length - 1; last > 0; last--) {
      for (int sweep = 0; sweep < MAX_SWEEPS && Math.abs(beside[last - 1]) > 1e-18; sweep++) {
        double half = (diagonal[last - 1] - diagonal[last]) / 2;
        double square = beside[last - 1] * beside[last - 1];
        double shift =
            diagonal[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
        double kept = diagonal[0] - shift;
        double bulge = beside[0];
        for (int k = 0; k < last; k++) {
          double length = Math.sqrt(kept * kept + bulge * bulge);
          double cos = length == 0 ? 1 : kept / length;
          double sin = length == 0 ? 0 : bulge / length;
          if (k > 0) {
            beside[k - 1] = length;
          }
          double gap = diagonal[k + 1] - diagonal[k];
          double moved = sin * (sin * gap + 2 * cos * beside[k]);
          beside[k] = cos * sin * gap + (cos * cos - sin * sin) * beside[k];
          diagonal[k] += moved;
          diagonal[k + 1] -= moved;
          double first = firsts[k];
          firsts[k] = cos * first + sin * firsts[k + 1];
          firsts[k + 1] = cos * firsts[k + 1] - sin * first;
          kept = beside[k];
          bulge = sin * beside[k + 1];
          beside[k + 1] *= cos;
        }
      }
    }
  }
}
