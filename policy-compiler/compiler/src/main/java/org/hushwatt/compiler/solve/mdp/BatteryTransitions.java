package org.hushwatt.compiler.solve.mdp;

import java.util.Arrays;

/**
 * The Markov chain of the level at the start of a slot, under one policy. Its states are the steps
 * of the battery's lattice, from the lowest to full.
 */
public final class BatteryTransitions {
  private final BatteryKernel battery;
  private final SpendingLaw spending;

  public BatteryTransitions(BatteryKernel battery, SpendingLaw spending) {
    this.battery = battery;
    this.spending = spending;
  }

  public int states() {
    return battery.top() + 1;
  }

  /** True if every level that the battery can reach is a state. */
  public boolean isExact() {
    return battery.isExact();
  }

  /** A state's level, in quanta. */
  public double level(int state) {
    return Math.max(0, battery.level(state));
  }

  /** The mean secrecy rate of a slot that starts in a state, in bit/s/Hz. */
  public double meanRate(int state) {
    return spending.reward[battery.stored(state)];
  }

  /** The mean quanta that the radio draws in such a slot. */
  public double meanSpend(int state) {
    return spending.mean(battery.stored(state), battery::cost);
  }

  /** Fills {@code row} with the probability that each state follows this one. */
  public void row(int state, double[] row) {
    Arrays.fill(row, 0);
    double[] law = spending.law[battery.stored(state)];
    for (int spend = 0; spend < law.length; spend++) {
      double cost = battery.costSteps(spend);
      double extra = cost - (int) cost;
      addMoves(state - (int) cost, law[spend] * (1 - extra), row);
      addMoves(state - (int) cost - 1, law[spend] * extra, row);
    }
  }

  /** The long-run share of slots that start in each state, from a full battery. */
  public double[] distribution() {
    double[] left = SteadyState.afterSpending(battery, spending);
    double[] shares = new double[left.length];
    for (int step = 0; step < left.length; step++) {
      addMoves(step, left[step], shares);
    }
    return shares;
  }

  private void addMoves(int left, double weight, double[] into) {
    if (weight > 0) {
      battery.movesFrom(
          left, (probability, charged, unserved) -> into[charged] += weight * probability);
    }
  }
}
