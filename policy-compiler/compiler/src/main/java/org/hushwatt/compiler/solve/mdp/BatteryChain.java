package org.hushwatt.compiler.solve.mdp;

import java.util.Arrays;

/**
 * The Markov chain of the level that is left after spending under one policy, with the matrix (1 +
 * leak) I - P factored.
 *
 * <p>The leak keeps that matrix regular when the chain has several recurrent classes. Each pivot is
 * summed from what leaves its state (the method of Grassmann, Taksar and Heyman), so nothing
 * cancels however small the leak is. Rows are stored over their band only.
 */
final class BatteryChain {
  private final int[] firstColumn;

  /** Left of the diagonal the multipliers, on it the pivot, right of it the eliminated rates. */
  private final double[][] rows;

  BatteryChain(BatteryKernel battery, SpendingLaw spending, double leak) {
    int size = battery.top() + 1;
    double[] costs = new double[spending.largestSpend() + 1];
    Arrays.setAll(costs, battery::costSteps);
    firstColumn = new int[size];
    rows = new double[size][];
    double[] leaks = new double[size];
    double[] row = new double[size];
    for (int state = 0; state < size; state++) {
      int left = state;
      firstColumn[state] = state;
      battery.movesFrom(
          state,
          (probability, charged, unserved) -> {
            double[] law = spending.law[battery.stored(charged)];
            firstColumn[left] =
                Math.min(firstColumn[left], charged - (int) Math.ceil(costs[law.length - 1]));
            for (int spend = 0; spend < law.length; spend++) {
              int steps = (int) costs[spend];
              double extra = costs[spend] - steps;
              row[charged - steps] += probability * law[spend] * (1 - extra);
              if (extra > 0) {
                row[charged - steps - 1] += probability * law[spend] * extra;
              }
            }
          });
      int end = Math.min(size, state + battery.largestHarvest() + 1);
      leaks[state] = leak;
      eliminate(state, row, leaks);
      row[state] = leaks[state];
      for (int column = state + 1; column < end; column++) {
        row[state] += row[column];
      }
      rows[state] = Arrays.copyOfRange(row, firstColumn[state], end);
      Arrays.fill(row, firstColumn[state], end, 0);
    }
  }

  private void eliminate(int state, double[] row, double[] leaks) {
    for (int earlier = firstColumn[state]; earlier < state; earlier++) {
      if (row[earlier] > 0) {
        double[] other = rows[earlier];
        int first = firstColumn[earlier];
        double multiplier = row[earlier] / other[earlier - first];
        row[earlier] = multiplier;
        leaks[state] += multiplier * leaks[earlier];
        for (int column = earlier + 1; column < first + other.length; column++) {
          row[column] += multiplier * other[column - first];
        }
      }
    }
  }

  /** From each state, the sum of a reward over the future, discounted by the leak. */
  double[] accumulate(double[] reward) {
    double[] sum = reward.clone();
    for (int state = 0; state < sum.length; state++) {
      for (int column = firstColumn[state]; column < state; column++) {
        sum[state] += rows[state][column - firstColumn[state]] * sum[column];
      }
    }
    for (int state = sum.length - 1; state >= 0; state--) {
      int first = firstColumn[state];
      for (int column = state + 1; column < first + rows[state].length; column++) {
        sum[state] += rows[state][column - first] * sum[column];
      }
      sum[state] /= rows[state][state - first];
    }
    return sum;
  }

  /** The share of time in each state from a full battery; with a tiny leak, the long-run share. */
  double[] occupation() {
    int top = rows.length - 1;
    double[] visits = new double[rows.length];
    visits[top] = 1;
    double total = 0;
    for (int state = top; state >= 0; state--) {
      total += visits[state];
      for (int column = firstColumn[state]; column < state; column++) {
        visits[column] += rows[state][column - firstColumn[state]] * visits[state];
      }
    }
    for (int state = 0; state <= top; state++) {
      visits[state] /= total;
    }
    return visits;
  }
}
