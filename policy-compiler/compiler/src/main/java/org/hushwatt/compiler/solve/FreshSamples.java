package org.hushwatt.compiler.solve;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hushwatt.compiler.slots.RateEstimate;

/**
 * Measures a policy on batches of states that it was not fitted to, until the 95% interval of its
 * rate is narrow enough. The batches are independent, so their spread gives Student's interval.
 *
 * @param spending the mean over the batches
 * @param batches how many batches were used
 */
record FreshSamples(SpendingLaw spending, double halfWidth, int batches) {
  /** Batches come in waves of a fixed size, so the result is the same on any number of cores. */
  static final int WAVE = 16;

  /** An interval this narrow, in bit/s/Hz, is enough for any rate. */
  static final double NEGLIGIBLE = 1e-9;

  /**
   * When to stop.
   *
   * @param halfWidth as a part of the rate
   */
  record Goal(double halfWidth, int minBatches, int maxBatches) {}

  /**
   * Measures the policy of these prices.
   *
   * @param battery in whole quanta, which is close enough for the interval
   * @param respond the policy's spending over a batch, by the batch's number
   */
  static FreshSamples measure(
      BatteryKernel battery,
      double[] prices,
      IntFunction<SpendingLaw> respond,
      Goal goal,
      DoubleConsumer progress) {
    SpendingLaw total = new SpendingLaw(prices.length);
    SteadyState first = null;
    double origin = Double.NaN;
    double sum = 0;
    double squares = 0;
    for (int batches = WAVE; ; batches += WAVE) {
      List<SpendingLaw> wave =
          IntStream.range(batches - WAVE, batches).parallel().mapToObj(respond).toList();
      wave.forEach(batch -> total.add(batch, 1));
      SpendingLaw mean = new SpendingLaw(prices.length);
      mean.add(total, 1.0 / batches);
      SteadyState steadyState = SteadyState.onLattice(battery, mean);
      first = first == null ? steadyState : first;
      for (SpendingLaw batch : wave) {
        // To first order, a batch moves the rate by its reward less the price of its spend.
        double surplus = first.mean(batch.surplus(prices, battery.menu()));
        origin = Double.isNaN(origin) ? surplus : origin;
        sum += surplus - origin;
        squares += (surplus - origin) * (surplus - origin);
      }
      double variance = Math.max(0, squares - sum * sum / batches) / (batches - 1);
      double halfWidth = RateEstimate.student(batches - 1) * Math.sqrt(variance / batches);
      double aimed = Math.max(NEGLIGIBLE, goal.halfWidth() * steadyState.rate());
      if (batches >= goal.maxBatches() || (batches >= goal.minBatches() && halfWidth <= aimed)) {
        return new FreshSamples(mean, halfWidth, batches);
      }
      progress.accept(
          Math.max(
              (double) batches / goal.maxBatches(),
              Math.min((double) batches / goal.minBatches(), Math.pow(aimed / halfWidth, 2))));
    }
  }
}
