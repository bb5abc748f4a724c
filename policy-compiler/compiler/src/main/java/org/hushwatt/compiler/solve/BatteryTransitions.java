package org.hushwatt.compiler.solve;

import java.util.Arrays;

/**
 * The Markov chain of a slot's context and of the level at its start, under one policy. A state is
 * step * contexts + context, with the steps of the battery's lattice from the lowest to full.
 */
public final class BatteryTransitions {
  private final PolicyProcess process;
  private final BatteryKernel battery;
  private final SpendingLaw[] spending;

  /** With one context. */
  public BatteryTransitions(BatteryKernel battery, SpendingLaw spending) {
    this(PolicyProcess.of(battery, spending));
  }

  /** For a process in which a slot's channel depends on its own context alone. */
  public BatteryTransitions(PolicyProcess process) {
    this.process = process;
    battery = process.battery;
    // A context that never comes spends nothing.
    SpendingLaw silence = new SpendingLaw(battery.usable());
    Arrays.fill(silence.law, new double[] {1});
    spending = new SpendingLaw[process.contexts];
    Arrays.fill(spending, silence);
    for (int context = 0; context < spending.length; context++) {
      process.from(context).forEach(branch -> spending[branch.to()] = branch.spending());
    }
  }

  public int states() {
    return process.states();
  }

  public int contexts() {
    return process.contexts;
  }

  /** True if every level that the battery can reach is a state. */
  public boolean isExact() {
    return battery.isExact();
  }

  /** A state's level, in quanta. */
  public double level(int state) {
    return Math.max(0, battery.level(state / contexts()));
  }

  /** The mean secrecy rate of a slot that starts in a state, in bit/s/Hz. */
  public double meanRate(int state) {
    return spending[state % contexts()].reward[stored(state)];
  }

  /** The mean quanta that the radio draws in such a slot. */
  public double meanSpend(int state) {
    return spending[state % contexts()].mean(stored(state), battery::cost);
  }

  /** Fills {@code row} with the probability that each state follows this one. */
  public void row(int state, double[] row) {
    Arrays.fill(row, 0);
    double[] law = spending[state % contexts()].law[stored(state)];
    for (int spend = 0; spend < law.length; spend++) {
      double cost = battery.costSteps(spend);
      int steps = (int) cost;
      addMoves(state - steps * contexts(), law[spend] * (1 - (cost - steps)), row);
      addMoves(state - (steps + 1) * contexts(), law[spend] * (cost - steps), row);
    }
  }

  /** The long-run share of slots that start in each state, from a full battery. */
  public double[] distribution() {
    double[] left = SteadyState.afterSpending(process);
    double[] shares = new double[left.length];
    for (int state = 0; state < left.length; state++) {
      addMoves(state, left[state], shares);
    }
    return shares;
  }

  private int stored(int state) {
    return battery.stored(state / contexts());
  }

  private void addMoves(int left, double weight, double[] into) {
    if (weight > 0) {
      process.movesFrom(
          left,
          (branch, probability, charged, unserved) ->
              into[charged * contexts() + branch.to()] += weight * probability);
    }
  }
}
