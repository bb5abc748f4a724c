package org.hushwatt.compiler.solve;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hushwatt.compiler.solve.mdp.BatteryKernel;
import org.hushwatt.compiler.solve.mdp.SpendingLaw;
import org.hushwatt.compiler.solve.mdp.SteadyState;

/**
 * Measures a policy's rate on batches of states that it was not fitted to, until the 95% interval
 * is narrow enough. The batches are independent, so their spread gives Student's interval.
 *
 * @param batches how many batches were used
 */
record FreshSamples(SteadyState steadyState, double halfWidth, int batches) {
  /** The half-width that is promised, as a part of the rate. */
  static final double PROMISED = 0.003;

  /** Aiming lower keeps a lucky run of similar batches from ending the sampling early. */
  private static final double AIMED = 0.002;

  /** Batches come in waves of a fixed size, so the result is the same on any number of cores. */
  static final int WAVE = 16;

  /**
   * Measures the policy of these prices.
   *
   * @param respond the policy's spending over a batch, by the batch's number
   * @param fitted the steady state on the batches that it was fitted to
   */
  static FreshSamples measure(
      BatteryKernel battery,
      double[] prices,
      IntFunction<SpendingLaw> respond,
      SteadyState fitted,
      int minBatches,
      int maxBatches,
      DoubleConsumer progress) {
    SpendingLaw total = new SpendingLaw(battery.capacity());
    double origin = Double.NaN;
    double sum = 0;
    double squares = 0;
    for (int batches = WAVE; ; batches += WAVE) {
      List<SpendingLaw> wave =
          IntStream.range(batches - WAVE, batches).parallel().mapToObj(respond).toList();
      for (SpendingLaw batch : wave) {
        total.add(batch, 1);
        // To first order, a batch moves the rate by its surplus: reward less the price of the
        // spend.
        double surplus = fitted.mean(batch.surplus(prices));
        origin = Double.isNaN(origin) ? surplus : origin;
        sum += surplus - origin;
        squares += (surplus - origin) * (surplus - origin);
      }
      double variance = Math.max(0, squares - sum * sum / batches) / (batches - 1);
      double halfWidth = student(batches - 1) * Math.sqrt(variance / batches);
      SpendingLaw mean = new SpendingLaw(battery.capacity());
      mean.add(total, 1.0 / batches);
      SteadyState steadyState = SteadyState.of(battery, mean);
      if (batches >= maxBatches
          || (batches >= minBatches && halfWidth <= AIMED * steadyState.rate())) {
        return new FreshSamples(steadyState, halfWidth, batches);
      }
      progress.accept(
          Math.max(
              (double) batches / maxBatches,
              Math.min(
                  (double) batches / minBatches,
                  Math.pow(AIMED * steadyState.rate() / halfWidth, 2))));
    }
  }

  /** Student's 97.5% point by its series in the degrees of freedom; four digits from 15 up. */
  private static double student(int freedom) {
    return 1.959964 + (2.372272 + (2.822499 + 2.555850 / freedom) / freedom) / freedom;
  }
}
