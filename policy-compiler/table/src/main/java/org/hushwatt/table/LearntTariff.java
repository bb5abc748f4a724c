package org.hushwatt.table;

import java.util.Arrays;

/**
 * A tariff whose prices move until each rung draws, on the channel that the node meets, the power
 * that the table says. A slot that draws more than its rung raises that rung's price, and one that
 * draws less lowers it, in steps that shrink as evidence grows. It allocates nothing.
 */
public final class LearntTariff {
  /** A learnt price is within this factor of the table's. */
  public static final double WIDEST_FACTOR = 30;

  private static final double WIDEST_SHIFT = StrictMath.log(WIDEST_FACTOR) - 1e-9;

  /** A step is GAIN / evidence. Above 1, so that it converges where the channel is far off. */
  private static final double GAIN = 8;

  private static final double LARGEST_STEP = 0.1;

  // A price averages over at least this much evidence and time, so it does not follow the fading.
  private static final double SHORTEST_MEMORY = 200;
  private static final double MEMORY_SECONDS = 3600;

  /** A rung with less evidence takes its shift from a neighbour that has more. */
  private static final double SETTLED = 3;

  // The limits on how many percent a draw is taken to fall when its price rises by one.
  private static final double LEAST_ELASTICITY = 0.5;
  private static final double MOST_ELASTICITY = 20;

  private final Tariff tariff;
  private final double peakWatts;

  // By rung. A shift is the logarithm of the learnt price over the table's. Evidence counts each
  // slot as the rung's draw over the peak, since a draw that comes in rare bursts takes longer.
  private final double[] elasticities;
  private final double[] shifts;
  private final double[] evidence;

  /** {@code peakWatts} is what the radio draws at full power. */
  public LearntTariff(Tariff tariff, double peakWatts) {
    this.tariff = tariff;
    this.peakWatts = peakWatts;
    shifts = new double[tariff.rungs() + 1];
    evidence = new double[shifts.length];
    elasticities = new double[shifts.length];
    for (int rung = 1; rung <= tariff.rungs(); rung++) {
      int below = Math.max(1, rung - 1);
      int above = Math.min(tariff.rungs(), rung + 1);
      double elasticity =
          StrictMath.log(tariff.watts(above) / tariff.watts(below))
              / StrictMath.log(tariff.price(below) / tariff.price(above));
      elasticities[rung] =
          elasticity > LEAST_ELASTICITY ? Math.min(MOST_ELASTICITY, elasticity) : LEAST_ELASTICITY;
    }
  }

  public double price(int rung) {
    return tariff.price(rung) * StrictMath.exp(shifts[rung]);
  }

  /**
   * Learns from a slot in which the battery did not limit the radio.
   *
   * @param watts what the radio drew at this rung's price
   * @param seconds the time that the slot stands for
   */
  public void learn(int rung, double watts, double seconds) {
    if (rung == 0 || tariff.price(rung) == 0) {
      return;
    }
    double share = tariff.watts(rung) / peakWatts;
    double memory = Math.max(SHORTEST_MEMORY, share * MEMORY_SECONDS / seconds);
    evidence[rung] = Math.min(evidence[rung] + share, GAIN * memory);
    double step = Math.min(LARGEST_STEP, GAIN / evidence[rung]);
    double shift = shifts[rung] + step * (watts / peakWatts - share) / elasticities[rung];
    shifts[rung] = Math.max(-WIDEST_SHIFT, Math.min(WIDEST_SHIFT, shift));
    spread(rung, -1);
    spread(rung, 1);
  }

  private void spread(int from, int direction) {
    double enough = Math.min(SETTLED, evidence[from]);
    for (int rung = from + direction;
        rung >= 1 && rung < shifts.length && evidence[rung] < enough;
        rung += direction) {
      shifts[rung] = shifts[from];
    }
  }

  /** The factor between learnt prices and the table's, averaged over the rungs by their use. */
  public double drift() {
    double sum = 0;
    double weights = 0;
    for (int rung = 1; rung < shifts.length; rung++) {
      sum += evidence[rung] * Math.abs(shifts[rung]);
      weights += evidence[rung];
    }
    return weights > 0 ? StrictMath.exp(sum / weights) : 1;
  }

  public void reset() {
    Arrays.fill(shifts, 0);
    Arrays.fill(evidence, 0);
  }

  /** How many numbers {@link #save} writes. */
  public int size() {
    return 2 * tariff.rungs();
  }

  public void save(double[] state, int from) {
    System.arraycopy(shifts, 1, state, from, tariff.rungs());
    System.arraycopy(evidence, 1, state, from + tariff.rungs(), tariff.rungs());
  }

  /** True if {@link #save} could have written these numbers. */
  public boolean accepts(double[] state, int from) {
    for (int i = from; i < from + tariff.rungs(); i++) {
      double seen = state[i + tariff.rungs()];
      if (!(Math.abs(state[i]) <= WIDEST_SHIFT && seen >= 0 && seen < NumberLimits.HUGE)) {
        return false;
      }
    }
    return true;
  }

  public void restore(double[] state, int from) {
    System.arraycopy(state, from, shifts, 1, tariff.rungs());
    System.arraycopy(state, from + tariff.rungs(), evidence, 1, tariff.rungs());
  }
}
