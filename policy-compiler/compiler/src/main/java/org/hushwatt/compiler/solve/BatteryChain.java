package org.hushwatt.compiler.solve;

import java.util.Arrays;

/**
 * The Markov chain of a {@link PolicyProcess}, with the matrix (1 + leak) I - P factored.
 *
 * <p>The leak keeps that matrix regular when the chain has several recurrent classes. Each pivot is
 * summed from what leaves its state (the method of Grassmann, Taksar and Heyman), so nothing
 * cancels however small the leak is. Rows are stored over their band only.
 */
final class BatteryChain {
  private final int[] firstColumn;

  /** Left of the diagonal the multipliers, on it the pivot, right of it the eliminated rates. */
  private final double[][] rows;

  BatteryChain(PolicyProcess process, double leak) {
    BatteryKernel battery = process.battery;
    int contexts = process.contexts;
    int size = process.states();
    double[] costs = new double[process.largestSpend() + 1];
    Arrays.setAll(costs, battery::costSteps);
    firstColumn = new int[size];
    rows = new double[size][];
    double[] leaks = new double[size];
    double[] row = new double[size];
    int[] last = {0};
    for (int state = 0; state < size; state++) {
      int from = state;
      firstColumn[state] = state;
      process.movesFrom(
          state,
          (branch, probability, charged, unserved) -> {
            double[] law = branch.spending().law[battery.stored(charged)];
            int kept = charged * contexts + branch.to();
            last[0] = Math.max(last[0], kept);
            firstColumn[from] =
                Math.min(
                    firstColumn[from], kept - contexts * (int) Math.ceil(costs[law.length - 1]));
            for (int spend = 0; spend < law.length; spend++) {
              int steps = (int) costs[spend];
              double extra = costs[spend] - steps;
              row[kept - contexts * steps] += probability * law[spend] * (1 - extra);
              if (extra > 0) {
                row[kept - contexts * (steps + 1)] += probability * law[spend] * extra;
              }
            }
          });
      int end = Math.max(state, last[0]) + 1;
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
