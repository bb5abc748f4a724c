package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hushwatt.table.Menu;
import org.hushwatt.table.Splitter;

/**
 * Weighted reward curves: the channel's states, each as its probability and its c(0), c(1) and on.
 */
public final class RewardCurves implements ChannelExpectation {
  /** A curve may end early, where no further quantum could be worth its price. */
  public record Curve(double weight, double[] rates) {}

  /** Battery levels are answered in blocks, on any thread: no sum depends on the threads. */
  private static final int BLOCK = 32;

  private static final long PARALLEL_WORK = 4_000_000;

  private final List<Curve> curves;
  private final Menu menu;
  private final boolean concave;
  private final int longest;

  public RewardCurves(List<Curve> curves, Menu menu) {
    this.menu = menu;
    this.curves = curves;
    concave = menu.concave();
    int length = 1;
    for (Curve curve : curves) {
      length = Math.max(length, curve.rates().length);
    }
    longest = length;
  }

  /**
   * The curves of one batch of states.
   *
   * @param lowestPrice of each quantum and all after it: a curve ends where its gains stay below
   *     this
   */
  public static List<Curve> trace(
      ChannelStates states,
      int batch,
      Splitter splitter,
      int maxSpend,
      IntToDoubleFunction lowestPrice) {
    List<Curve> curves = new ArrayList<>();
    double[] rates = new double[maxSpend + 1];
    states.forEach(
        batch,
        (weight, slotRates) -> {
          splitter.load(slotRates, maxSpend);
          int spend = 1;
          for (; spend <= maxSpend; spend++) {
            rates[spend] = splitter.rate(spend);
            if (rates[spend] - rates[spend - 1] <= lowestPrice.applyAsDouble(spend)
                && splitter.boundsTheRest(spend)) {
              break;
            }
          }
          curves.add(new Curve(weight, Arrays.copyOf(rates, spend)));
        });
    return curves;
  }

  @Override
  public boolean concave() {
    return concave;
  }

  @Override
  public double highestGain() {
    double highest = 0;
    for (Curve curve : curves) {
      double[] rates = curve.rates();
      double best = 0;
      for (int spend = 1; spend < (concave ? Math.min(2, rates.length) : rates.length); spend++) {
        double step = menu.priced(spend) - menu.priced(spend - 1);
        // Where choices are less than a quantum apart, one more can pay for several.
        highest =
            Math.max(
                highest,
                step > 1 - 1e-9
                    ? rates[spend] - best
                    : rates[spend] / Math.min(1, Math.max(1e-9, menu.priced(spend))));
        best = Math.max(best, rates[spend]);
      }
    }
    return highest;
  }

  @Override
  public SpendingLaw respond(double[] prices) {
    SpendingLaw spending = new SpendingLaw(prices.length);
    int size = concave ? BLOCK : BLOCK / 4;
    int blocks = prices.length / size + 1;
    if ((long) curves.size() * prices.length * (concave ? 1 : longest) < PARALLEL_WORK) {
      for (int block = 0; block < blocks; block++) {
        respond(prices, block * size, size, spending);
      }
    } else {
      IntStream.range(0, blocks)
          .parallel()
          .forEach(block -> respond(prices, block * size, size, spending));
    }
    return spending;
  }

  private void respond(double[] prices, int from, int size, SpendingLaw spending) {
    int to = Math.min(from + size, prices.length + 1);
    double[][] laws = new double[to - from][Math.min(longest, menu.within(to - 1) + 1)];
    double[] rewards = new double[to - from];
    double[][] charges = new double[concave ? 0 : to - from][];
    for (int i = 0; i < charges.length; i++) {
      charges[i] = new double[Math.min(longest, menu.within(from + i) + 1)];
      menu.charge(prices, from + i, charges[i].length - 1, charges[i]);
    }
    for (Curve curve : curves) {
      double[] rates = curve.rates();
      int spend = 0;
      for (int stored = from; stored < to; stored++) {
        spend =
            concave
                ? climb(rates, prices, stored, spend)
                : scan(rates, charges[stored - from], charges[stored - from].length - 1);
        laws[stored - from][spend] += curve.weight();
        rewards[stored - from] += curve.weight() * rates[spend];
      }
    }
    for (int stored = from; stored < to; stored++) {
      double[] law = laws[stored - from];
      int length = law.length;
      while (length > 1 && law[length - 1] == 0) {
        length--;
      }
      spending.law[stored] = Arrays.copyOf(law, length);
      spending.reward[stored] = rewards[stored - from];
    }
  }

  /** With everything concave, a fuller battery never spends less than {@code atLeast}. */
  private static int climb(double[] rates, double[] prices, int stored, int atLeast) {
    int most = Math.min(stored, rates.length - 1);
    int spend = atLeast;
    while (spend < most && rates[spend + 1] - rates[spend] > prices[stored - spend - 1]) {
      spend++;
    }
    return spend;
  }

  /** The best choice up to {@code most} on a curve; the first, if several are as good. */
  public static int scan(double[] rates, double[] charges, int most) {
    int best = 0;
    double bestSurplus = 0;
    for (int choice = 1; choice <= Math.min(most, rates.length - 1); choice++) {
      if (rates[choice] - charges[choice] > bestSurplus) {
        best = choice;
        bestSurplus = rates[choice] - charges[choice];
      }
    }
    return best;
  }
}
