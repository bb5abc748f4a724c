package org.hushwatt.compiler.solve.mdp;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Finds the prices. For any prices, the least and the greatest Bellman residual bound the optimal
 * rate from every starting level, and the policy that they define earns at least the lower bound.
 * So the gap between the two is both the stopping rule and the proof.
 */
public final class PolicyIteration {
  /** Prices with their proof. With an idle draw the bounds are net of its penalty. */
  public record Result(double[] prices, double low, double high, int rounds, boolean converged) {
    public double gap() {
      return high - low;
    }
  }

  private static final double RELATIVE_GAP = 1e-11;
  private static final int MAX_ROUNDS = 600;

  /** Rounds without a smaller gap, after which the steps are damped. */
  private static final int PATIENCE = 10;

  /** Above this capacity, the solution for a smaller battery is the starting point. */
  private static final int COLD_START_CAPACITY = 100;

  /** A quantum of idle draw that goes unserved costs this many times the most that one earns. */
  private static final double IDLE_PENALTY = 10;

  private final ChannelExpectation expectation;
  private final BatteryKernel battery;
  private final double highestPrice;

  PolicyIteration(ChannelExpectation expectation, BatteryKernel battery) {
    this.expectation = expectation;
    this.battery = battery;
    this.highestPrice = expectation.highestGain() * (battery.idles() ? IDLE_PENALTY : 1);
  }

  Result solve(DoubleConsumer progress) {
    double[] prices = start();
    // The leak must be slower than the battery's random walk, which takes about its size squared.
    double leastLeak = Math.min(1e-9, 1e-3 / prices.length / prices.length);
    double leak = leastLeak;
    Result best = new Result(prices, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, false);
    int stalled = 0;
    for (int round = 1; round <= MAX_ROUNDS; round++) {
      SpendingLaw spending = expectation.respond(prices);
      double[] values = values(prices);
      double[] residual = residual(values, spending.surplus(prices));
      double low = residual[0];
      double high = residual[0];
      for (double each : residual) {
        low = Math.min(low, each);
        high = Math.max(high, each);
      }
      double rounding = 16 * Math.ulp(values[prices.length] + highestPrice);
      if (high - low <= RELATIVE_GAP * Math.abs(high) + rounding) {
        return new Result(prices, low, high, round, true);
      }
      if (high - low < best.gap()) {
        best = new Result(prices, low, high, MAX_ROUNDS, false);
        leak = Math.max(leastLeak, leak / 3);
        stalled = 0;
      } else if (++stalled >= PATIENCE && leak < 1) {
        // A large leak makes the round a damped step of value iteration, which always converges.
        prices = best.prices();
        leak = Math.min(1, leak * 1000);
        stalled = 0;
        continue;
      }
      progress.accept(1 - Math.pow(0.8, round));
      prices = corrected(prices, new BatteryChain(battery, spending, leak), residual, leak);
    }
    return best;
  }

  /**
   * Policy evaluation, as a correction to the prices, so that its rounding errors do not add up.
   */
  private double[] corrected(double[] prices, BatteryChain chain, double[] residual, double leak) {
    double rate = leak * chain.accumulate(residual)[0];
    double[] centred = new double[residual.length];
    Arrays.setAll(centred, level -> residual[level] - rate);
    double[] change = chain.accumulate(centred);
    double[] next = new double[prices.length];
    for (int i = 0; i < next.length; i++) {
      // The optimal prices lie in this range.
      next[i] = Math.max(0, Math.min(highestPrice, prices[i] + (change[i + 1] - change[i])));
    }
    return expectation.concave() ? falling(next) : next;
  }

  /**
   * The prices of the least concave W above this one: each stretch that rises is replaced by its
   * mean. The optimal W is concave where the rewards are, but an early round's need not be.
   */
  private static double[] falling(double[] prices) {
    double[] means = new double[prices.length];
    int[] starts = new int[prices.length + 1];
    int stretches = 0;
    for (int i = 0; i < prices.length; i++) {
      double mean = prices[i];
      int start = i;
      while (stretches > 0 && means[stretches - 1] < mean) {
        int earlier = starts[--stretches];
        mean += (means[stretches] - mean) * (start - earlier) / (i + 1 - earlier);
        start = earlier;
      }
      means[stretches] = mean;
      starts[stretches++] = start;
    }
    starts[stretches] = prices.length;
    for (int stretch = 0; stretch < stretches; stretch++) {
      Arrays.fill(prices, starts[stretch], starts[stretch + 1], means[stretch]);
    }
    return prices;
  }

  /** T W - W, by the quanta left after spending. */
  private double[] residual(double[] values, double[] surplus) {
    double[] residual = new double[values.length];
    for (int level = 0; level < values.length; level++) {
      int left = level;
      battery.movesFrom(
          left,
          (probability, charged, stored, unserved) ->
              residual[left] +=
                  probability
                      * (surplus[stored]
                          + (values[stored] - values[left])
                          - highestPrice * unserved));
    }
    return residual;
  }

  private static double[] values(double[] prices) {
    double[] values = new double[prices.length + 1];
    for (int i = 0; i < prices.length; i++) {
      values[i + 1] = values[i] + prices[i];
    }
    return values;
  }

  /**
   * Prices of 0 for a small battery. A large one differs from a smaller one mostly by a longer flat
   * stretch in the middle, so it starts from that one's prices, pulled apart.
   */
  private double[] start() {
    int capacity = battery.capacity();
    double[] prices = new double[capacity];
    int smaller = capacity / 4;
    if (capacity > COLD_START_CAPACITY && smaller > 2 * battery.largestHarvest()) {
      double[] known =
          new PolicyIteration(expectation, battery.withCapacity(smaller))
              .solve(fraction -> {})
              .prices();
      int half = smaller / 2;
      Arrays.fill(prices, known[half]);
      System.arraycopy(known, 0, prices, 0, half);
      System.arraycopy(known, half, prices, capacity - (smaller - half), smaller - half);
    }
    return prices;
  }
}
