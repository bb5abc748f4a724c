package org.hushwatt.compiler.solve;

/**
 * A policy evaluated on a lattice.
 *
 * @param merit its long-run rate, less the penalty for the idle draw that it leaves unserved
 * @param values by state: what leaving the battery there is worth, up to a constant
 * @param shares by state: the share of slots that leave it there
 */
record PolicyValue(double merit, double[] values, double[] shares) {
  static PolicyValue of(PolicyProcess process, double penalty) {
    BatteryKernel battery = process.battery;
    BatteryChain chain = new BatteryChain(process, PolicyIteration.leastLeak(battery.usable()));
    double[] shares = chain.occupation();
    double[] rewards = new double[shares.length];
    double merit = 0;
    for (int state = 0; state < rewards.length; state++) {
      int from = state;
      process.movesFrom(
          from,
          (branch, probability, charged, unserved) ->
              rewards[from] +=
                  probability
                      * (branch.spending().reward[battery.stored(charged)] - penalty * unserved));
      merit += shares[from] * rewards[from];
    }
    for (int state = 0; state < rewards.length; state++) {
      rewards[state] -= merit;
    }
    return new PolicyValue(merit, chain.accumulate(rewards), shares);
  }
}
