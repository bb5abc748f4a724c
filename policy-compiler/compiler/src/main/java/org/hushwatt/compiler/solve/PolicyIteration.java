package org.hushwatt.compiler.solve;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.scenario.Supply;

/**
 * Finds the prices. For any prices, the least and the greatest Bellman residual bound the optimal
 * rate from every starting level, and the policy that they define earns at least the lower bound.
 * So the gap between the two is both the stopping rule and the proof.
 */
public final class PolicyIteration {
  /**
   * By context, the prices above the reserve, with bounds that are a proof if there is no idle
   * draw.
   */
  public record Result(double[][] prices, double low, double high, int rounds, boolean converged) {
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
  private static final double IDLING_GAP = 1e-5;

  private static final int IDLING_ROUNDS = 40;

  /** With contexts a round costs far more, and a fit that needs more is seldom the one chosen. */
  private static final int CONTEXT_ROUNDS = 40;

  /**
   * The values W(k, y).
   *
   * @param bases by context, W(k, 0)
   * @param prices by context, W(k, y) - W(k, y - 1) for every step
   */
  private record Values(double[] bases, double[][] prices) {}

  /** Values, with the bounds that they give. */
  private record Round(Values values, double low, double high, int number, boolean converged) {}

  private final ContextModel model;
  private final BatteryKernel battery;

  /** The penalty for a quantum of idle draw that goes unserved; no price is higher. */
  private final double highestPrice;

  /** So many steps at the bottom have a value, but are never spent. */
  private final int locked;

  private final boolean idles;

  /** For a battery in whole quanta. */
  PolicyIteration(ContextModel model, BatteryKernel battery, double penalty) {
    this.model = model;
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
    Round last = iterate(progress);
    return new Result(offered(last.values), last.low, last.high, last.number, last.converged);
  }

  /** The prices that a table holds. Near a reserve the true values need not be concave. */
  private double[][] offered(Values values) {
    double[][] offered = new double[model.contexts()][];
    for (int context = 0; context < offered.length; context++) {
      double[] list = spendable(values.prices[context]);
      offered[context] = idles && model.concave() ? falling(list) : list;
    }
    return offered;
  }

  private double[] spendable(double[] prices) {
    return Arrays.copyOfRange(prices, locked, prices.length);
  }

  private Round iterate(DoubleConsumer progress) {
    Values values = start();
    double leastLeak = leastLeak(battery.top());
    double leak = leastLeak;
    int rounds = idles ? IDLING_ROUNDS : model.contexts() > 1 ? CONTEXT_ROUNDS : MAX_ROUNDS;
    Round best = new Round(values, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, false);
    int stalled = 0;
    for (int round = 1; round <= rounds; round++) {
      PolicyProcess process = model.respond(battery, offered(values));
      double[] totals = totals(values);
      double[] residual = residual(process, values, totals);
      double low = residual[0];
      double high = residual[0];
      double largest = 0;
      for (int state = 0; state < residual.length; state++) {
        low = Math.min(low, residual[state]);
        high = Math.max(high, residual[state]);
        largest = Math.max(largest, Math.abs(totals[state]));
      }
      double rounding = 16 * Math.ulp(largest + highestPrice);
      if (high - low <= (idles ? IDLING_GAP : RELATIVE_GAP) * Math.abs(high) + rounding) {
        return new Round(values, low, high, round, true);
      }
      if (high - low < best.high - best.low) {
        best = new Round(values, low, high, rounds, false);
        leak = Math.max(leastLeak, leak / 3);
        stalled = 0;
      } else if (++stalled >= PATIENCE && leak < 1) {
        // A large leak makes the round a damped step of value iteration, which always converges.
        values = best.values;
        leak = Math.min(1, leak * 1000);
        stalled = 0;
        continue;
      }
      progress.accept(1 - Math.pow(0.8, round));
      values = corrected(values, new BatteryChain(process, leak), residual, leak);
    }
    return best;
  }

  /**
   * Policy evaluation, as a correction to the values, so that its rounding errors do not add up.
   */
  private Values corrected(Values values, BatteryChain chain, double[] residual, double leak) {
    double rate = leak * chain.accumulate(residual)[0];
    double[] centred = new double[residual.length];
    Arrays.setAll(centred, state -> residual[state] - rate);
    double[] change = chain.accumulate(centred);
    int contexts = model.contexts();
    Values next = new Values(new double[contexts], new double[contexts][battery.top()]);
    for (int context = 0; context < contexts; context++) {
      next.bases[context] = values.bases[context] + (change[context] - change[0]);
      double[] prices = next.prices[context];
      for (int i = 0, state = context; i < prices.length; i++, state += contexts) {
        // The optimal prices lie in this range.
        prices[i] =
            Math.max(
                0,
                Math.min(
                    highestPrice,
                    values.prices[context][i] + (change[state + contexts] - change[state])));
      }
      if (model.concave() && !idles) {
        System.arraycopy(falling(spendable(prices)), 0, prices, locked, prices.length - locked);
      }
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

  /** T W - W, by state. */
  private double[] residual(PolicyProcess process, Values values, double[] totals) {
    int contexts = model.contexts();
    double[] residual = new double[totals.length];
    for (int context = 0; context < contexts; context++) {
      for (PolicyProcess.Branch branch : process.from(context)) {
        double[] surplus =
            branch.spending().surplus(spendable(values.prices[branch.to()]), battery.menu());
        for (int state = context; state < totals.length; state += contexts) {
          int from = state;
          branch
              .battery()
              .movesFrom(
                  from / contexts,
                  (probability, charged, unserved) ->
                      residual[from] +=
                          branch.probability()
                              * probability
                              * (surplus[battery.stored(charged)]
                                  + (totals[charged * contexts + branch.to()] - totals[from])
                                  - highestPrice * unserved));
        }
      }
    }
    return residual;
  }

  /** W by state. */
  private double[] totals(Values values) {
    int contexts = model.contexts();
    double[] totals = Arrays.copyOf(values.bases, (battery.top() + 1) * contexts);
    for (int state = contexts; state < totals.length; state++) {
      totals[state] =
          totals[state - contexts] + values.prices[state % contexts][state / contexts - 1];
    }
    return totals;
  }

  /**
   * Prices of 0 for a small battery. A large one differs from a smaller one mostly by a longer flat
   * stretch in the middle, so it starts from that one's prices, pulled apart.
   */
  private Values start() {
    int usable = battery.usable();
    int added = usable - usable / 4;
    if (usable <= COLD_START_CAPACITY
        || usable / 4.0
            <= 2
                * Math.max(
                    battery.largestHarvest(),
                    battery.menu().priced(Math.min(1, battery.menu().last())))) {
      return new Values(new double[model.contexts()], new double[model.contexts()][battery.top()]);
    }
    Supply.Quanta supply = battery.supply();
    BatteryKernel smaller =
        battery.inWholeQuanta(supply.resized(supply.size() - added, supply.maxSpend()));
    Values known = new PolicyIteration(model, smaller, highestPrice).iterate(fraction -> {}).values;
    double[][] prices = new double[model.contexts()][];
    for (int context = 0; context < prices.length; context++) {
      prices[context] = stretched(known.prices[context], locked + usable / 8, added);
    }
    return new Values(known.bases, prices);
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
