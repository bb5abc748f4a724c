package org.hushwatt.compiler.channel;

import java.util.Arrays;
import java.util.Optional;

/** A chain over a few states, with one long-run law. Compared by identity. */
public final class MarkovChain {
  /** Squaring so often covers 2^48 slots. */
  private static final int SQUARINGS = 48;

  private final double[][] transitions;
  private final double[] stationary;

  private MarkovChain(double[][] transitions, double[] stationary) {
    this.transitions = transitions;
    this.stationary = stationary;
  }

  /** From rows that each sum to 1; empty if the long run depends on where the chain starts. */
  public static Optional<MarkovChain> of(double[][] transitions) {
    int states = transitions.length;
    // Staying put half of the time changes no long-run share, and takes away any period.
    double[][] power = new double[states][states];
    for (int from = 0; from < states; from++) {
      for (int to = 0; to < states; to++) {
        power[from][to] = (transitions[from][to] + (from == to ? 1 : 0)) / 2;
      }
    }
    for (int round = 0; round < SQUARINGS; round++) {
      power = squared(power);
    }
    for (double[] row : power) {
      for (int to = 0; to < states; to++) {
        if (Math.abs(row[to] - power[0][to]) > 1e-9) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(new MarkovChain(transitions, power[0]));
  }

  private static double[][] squared(double[][] matrix) {
    double[][] square = new double[matrix.length][matrix.length];
    for (int from = 0; from < matrix.length; from++) {
      double[] row = square[from];
      for (int via = 0; via < matrix.length; via++) {
        for (int to = 0; to < matrix.length; to++) {
          row[to] += matrix[from][via] * matrix[via][to];
        }
      }
      double sum = Arrays.stream(row).sum();
      Arrays.setAll(row, to -> row[to] < 1e-100 ? 0 : row[to] / sum);
    }
    return square;
  }

  public int states() {
    return stationary.length;
  }

  public double transition(int from, int to) {
    return transitions[from][to];
  }

  /** The long-run share of each state. */
  public double[] stationary() {
    return stationary.clone();
  }

  /** The state after {@code state}, or a first one if that is negative, for a uniform number. */
  public int next(int state, double uniform) {
    double[] law = state < 0 ? stationary : transitions[state];
    int last = 0;
    double covered = 0;
    for (int to = 0; to < law.length && covered <= uniform; to++) {
      covered += law[to];
      last = law[to] > 0 ? to : last;
    }
    return last;
  }
}
