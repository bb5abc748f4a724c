package org.hushwatt.compiler.solve.mdp;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.scenario.Supply;

/**
 * Finds the prices. For any prices, the least and the greatest Bellman residual bound the optimal
 * rate from every starting level, and the policy that they define earns at least the lower bound.
 * So the gap between the two is both the stopping rule and the proof.
 */
public final class PolicyIteration {
  /** The prices above the reserve, with bounds that are a proof if there is no idle draw. */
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

  /** With an idle draw the gap proves nothing, and these are enough. */
  private static final double IDLING_GAP = 1e-7;

  private static final int IDLING_ROUNDS = 80;

  private final ChannelExpectation expectation;
  private final BatteryKernel battery;

  /** The penalty for a quantum of idle draw that goes unserved; no price is higher. */
  private final double highestPrice;

  /** So many steps at the bottom have a value, but are never spent. */
  private final int locked;

  private final boolean idles;

  /** For a battery in whole quanta. */
  PolicyIteration(ChannelExpectation expectation, BatteryKernel battery, double penalty) {
    this.expectation = expectation;
    this.battery = battery;
    highestPrice = penalty;
    locked = battery.top() - battery.usable();
    idles = battery.supply().idleQuanta() > 0;
  }

  /** The leak must be slower than the battery's random walk, which takes about its size squared. */
  static double leastLeak(int quanta) {
    return Math.min(1e-9, 1e-3 / quanta / quanta);
  }

  Result solve(DoubleConsumer progress) {
    Result all = iterate(progress);
    return new Result(offered(all.prices()), all.low(), all.high(), all.rounds(), all.converged());
  }

  /** The prices that a table holds. Near a reserve the true values need not be concave. */
  private double[] offered(double[] prices) {
    double[] offered = Arrays.copyOfRange(prices, locked, prices.length);
    return idles && expectation.concave() ? falling(offered) : offered;
  }

  /** The same result with a price for every step. */
  private Result iterate(DoubleConsumer progress) {
    double[] prices = start();
    double leastLeak = leastLeak(prices.length);
    double leak = leastLeak;
    int rounds = idles ? IDLING_ROUNDS : MAX_ROUNDS;
    Result best = new Result(prices, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, false);
    int stalled = 0;
    for (int round = 1; round <= rounds; round++) {
      SpendingLaw spending = expectation.respond(offered(prices));
      double[] values = values(prices);
      double[] residual =
          residual(values, spending.surplus(Arrays.copyOfRange(prices, locked, prices.length)));
      double low = residual[0];
      double high = residual[0];
      for (double each : residual) {
        low = Math.min(low, each);
        high = Math.max(high, each);
      }
      double rounding = 16 * Math.ulp(values[prices.length] + highestPrice);
      if (high - low <= (idles ? IDLING_GAP : RELATIVE_GAP) * Math.abs(high) + rounding) {
        return new Result(prices, low, high, round, true);
      }
      if (high - low < best.gap()) {
        best = new Result(prices, low, high, rounds, false);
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
    if (expectation.concave() && !idles) {
      System.arraycopy(falling(offered(next)), 0, next, locked, next.length - locked);
    }
    return next;
  }

  /**
   * The prices of the least concave W above this one: each stretch that rises is replaced by its
   * mean. The optimal W is concave where the rewards are, but an early round's need not be.
   */
  static double[] falling(double[] prices) {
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
          (probability, charged, unserved) ->
              residual[left] +=
                  probability
                      * (surplus[battery.stored(charged)]
                          + (values[charged] - values[left])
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
    int usable = battery.usable();
    int added = usable - usable / 4;
    if (usable <= COLD_START_CAPACITY || usable / 4 <= 2 * battery.largestHarvest()) {
      return new double[battery.top()];
    }
    Supply.Quanta supply = battery.supply();
    BatteryKernel smaller =
        BatteryKernel.inWholeQuanta(supply.resized(supply.size() - added, supply.maxSpend()));
    double[] known =
        new PolicyIteration(expectation, smaller, highestPrice).iterate(fraction -> {}).prices();
    return stretched(known, locked + usable / 8, added);
  }

  /** A longer list, in which the price at one index stands so many more times. */
  public static double[] stretched(double[] prices, int index, int added) {
    double[] longer = new double[prices.length + added];
    Arrays.fill(longer, prices[index]);
    System.arraycopy(prices, 0, longer, 0, index);
    System.arraycopy(prices, index, longer, index + added, prices.length - index);
    return longer;
  }
}
