package org.hushwatt.compiler.solve.mdp;

/**
 * A policy evaluated on a lattice.
 *
 * @param merit its long-run rate, less the penalty for the idle draw that it leaves unserved
 * @param values by step: what leaving the battery there is worth, up to a constant
 * @param shares by step: the share of slots that leave it there
 */
record PolicyValue(double merit, double[] values, double[] shares) {
  static PolicyValue of(BatteryKernel battery, SpendingLaw spending, double penalty) {
    BatteryChain chain =
        new BatteryChain(battery, spending, PolicyIteration.leastLeak(battery.usable()));
    double[] shares = chain.occupation();
    double[] rewards = new double[shares.length];
    double merit = 0;
    for (int step = 0; step < rewards.length; step++) {
      int left = step;
      battery.movesFrom(
          left,
          (probability, charged, unserved) ->
              rewards[left] +=
                  probability * (spending.reward[battery.stored(charged)] - penalty * unserved));
      merit += shares[left] * rewards[left];
    }
    for (int step = 0; step < rewards.length; step++) {
      rewards[step] -= merit;
    }
    return new PolicyValue(merit, chain.accumulate(rewards), shares);
  }
}
