package org.hushwatt.compiler.solve;

import java.util.Arrays;
import java.util.List;

/**
 * The law of how many marginal gains all sub-carriers together offer above a falling threshold, for
 * counts below a limit. It is a product of polynomials, one for each group of alike sub-carriers,
 * kept in a tree so that a change in one group costs a logarithm of their number.
 */
final class CountLaw {
  /** Below this a probability shows in no digit, and would soon underflow to slow arithmetic. */
  private static final double NEGLIGIBLE = 1e-30;

  private static final double[] NONE_OFFERED = {1};

  private final List<AlikeCarriers> groups;
  private final int limit;

  /** By group: the chance that one sub-carrier offers at least so many gains. */
  private final double[][] atLeast;

  private final double[][] tree;
  private final boolean[] stale;

  CountLaw(List<AlikeCarriers> groups, int limit) {
    this.groups = groups;
    this.limit = limit;
    atLeast = new double[groups.size()][];
    Arrays.fill(atLeast, NONE_OFFERED);
    tree = new double[2 * groups.size()][];
    Arrays.fill(tree, NONE_OFFERED);
    stale = new boolean[tree.length];
  }

  /** A cell with this probability now offers {@code count} gains, one more than before. */
  void raise(int group, int count, double probability) {
    if (atLeast[group].length == count) {
      atLeast[group] = Arrays.copyOf(atLeast[group], count + 1);
    }
    atLeast[group][count] += probability;
    for (int node = groups.size() + group; node > 0; node /= 2) {
      stale[node] = true;
    }
  }

  /**
   * The probabilities of the counts from 0 up; those past the array's end and below the limit are
   * 0.
   */
  double[] law() {
    return refresh(1);
  }

  private double[] refresh(int node) {
    if (stale[node]) {
      stale[node] = false;
      tree[node] =
          node >= groups.size()
              ? ofGroup(node - groups.size())
              : times(refresh(2 * node), refresh(2 * node + 1));
    }
    return tree[node];
  }

  /** One sub-carrier's law, raised to their number by repeated squaring. */
  private double[] ofGroup(int group) {
    double[] tails = atLeast[group];
    double[] one = new double[Math.min(tails.length, limit)];
    for (int count = 0; count < one.length; count++) {
      one[count] = Math.max(0, tails[count] - (count + 1 < tails.length ? tails[count + 1] : 0));
    }
    int copies = groups.get(group).count();
    double[] power = one;
    for (int bit = Integer.highestOneBit(copies) / 2; bit > 0; bit /= 2) {
      power = times(power, power);
      if ((copies & bit) != 0) {
        power = times(one, power);
      }
    }
    return power;
  }

  private double[] times(double[] left, double[] right) {
    double[] product = new double[Math.min(limit, left.length + right.length - 1)];
    for (int i = 0; i < left.length; i++) {
      double factor = left[i];
      if (factor > NEGLIGIBLE) {
        int end = Math.min(right.length, product.length - i);
        for (int j = 0; j < end; j++) {
          product[i + j] += factor * right[j];
        }
      }
    }
    for (int count = 0; count < product.length; count++) {
      product[count] = product[count] > NEGLIGIBLE ? product[count] : 0;
    }
    return product;
  }
}
