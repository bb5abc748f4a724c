package org.hushwatt.compiler.solve.mdp;

/**
 * What a policy does in the long run, from a full battery.
 *
 * @param charged the share of slots that start at each level
 * @param stored the same once the idle draw is taken, which is what the policy sees
 * @param downtime the share of slots whose idle draw is not fully served
 */
public record SteadyState(double rate, double[] charged, double[] stored, double downtime) {
  /** Far below any probability that matters, so that the start is forgotten. */
  private static final double LEAK = 1e-40;

  public static SteadyState of(BatteryKernel battery, SpendingLaw spending) {
    double[] left = new BatteryChain(battery, spending, LEAK).occupation();
    double[] chargedLaw = new double[left.length];
    double[] storedLaw = new double[left.length];
    double[] downtime = {0};
    for (int level = 0; level < left.length; level++) {
      double share = left[level] < 1e-30 ? 0 : left[level];
      battery.movesFrom(
          level,
          (probability, charged, stored, unserved) -> {
            chargedLaw[charged] += share * probability;
            storedLaw[stored] += share * probability;
            downtime[0] += unserved > 0 ? share * probability : 0;
          });
    }
    return new SteadyState(dot(storedLaw, spending.reward), chargedLaw, storedLaw, downtime[0]);
  }

  /** The long-run mean of a quantity given by the level that the policy sees. */
  public double mean(double[] byLevel) {
    return dot(stored, byLevel);
  }

  private static double dot(double[] shares, double[] values) {
    double sum = 0;
    for (int level = 0; level < shares.length; level++) {
      sum += shares[level] * values[level];
    }
    return sum;
  }
}
