package org.hushwatt.compiler.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.table.EstimateCurve;
import org.hushwatt.table.GainLaw;

/**
 * Makes the curves that a table can keep for a link with stale estimates. Gains here are multiples
 * of the error's mean gain.
 */
final class CurveBuilder {
  private static final int INTERVALS = 252;

  /** A whole law has many points, and so keeps only one knot in this many. */
  private static final int LAW_STRIDE = 4;

  private static final int LAW_POINTS = EstimateCurve.MAX_POINTS;

  // A whole law is cut evenly in the logit of the probability, and deepest into the fades.
  private static final double LOWEST_LOGIT = -10;
  private static final double HIGHEST_LOGIT = 6;

  private final double accuracy;
  private final double[] errors;

  /** The true gain's law at each knot after the first. */
  private final List<RicianGain> laws;

  CurveBuilder(LinkGains link, double accuracy, int subcarriers) {
    this.accuracy = accuracy;
    errors = Estimation.errors(link, accuracy, subcarriers);
    laws =
        IntStream.rangeClosed(1, INTERVALS)
            .mapToObj(knot -> new RicianGain(accuracy * Math.sqrt(estimate(knot))))
            .toList();
  }

  /**
   * The gain to code for, which is never above the estimate, and the chance of decoding.
   *
   * @param useless by sub-carrier, the gain up to which a code is known to carry no secret bits
   */
  EstimateCurve backOff(IntToDoubleFunction useless, double elasticity) {
    double floor =
        IntStream.range(0, errors.length)
            .filter(i -> errors[i] > 0)
            .mapToDouble(i -> useless.applyAsDouble(i) / errors[i])
            .min()
            .orElse(0);
    return curve(
        1,
        knot -> {
          double gain = Math.min(estimate(knot), law(knot).bestToCodeFor(floor, elasticity));
          return point(gain, law(knot).above(gain));
        });
  }

  /** The gain that is passed in this share of slots. */
  EstimateCurve upperQuantile(double share) {
    return curve(1, knot -> point(law(knot).quantile(1 - share), 1 - share));
  }

  /** The steady gain with the same mean capacity at this power. */
  EstimateCurve equivalent(double power) {
    double error = Arrays.stream(errors).average().orElseThrow();
    return curve(1, knot -> point(law(knot).equivalent(Math.max(1e-9, power * error)), 1));
  }

  /** The whole law, as intervals at their conditional means. */
  EstimateCurve wholeLaw() {
    double[] edges = new double[LAW_POINTS + 1];
    for (int k = 1; k < LAW_POINTS; k++) {
      double logit = LOWEST_LOGIT + (HIGHEST_LOGIT - LOWEST_LOGIT) * (k - 1) / (LAW_POINTS - 2);
      edges[k] = 1 / (1 + Math.exp(-logit));
    }
    edges[LAW_POINTS] = 1;
    double[] weights = new double[LAW_POINTS];
    Arrays.setAll(weights, k -> edges[k + 1] - edges[k]);
    return curve(
        LAW_STRIDE,
        knot -> {
          double[] gains = new double[LAW_POINTS];
          Arrays.setAll(gains, k -> law(knot).meanBetween(edges[k], edges[k + 1]));
          // Within one cell the means are equal, apart from rounding.
          Arrays.sort(gains);
          return new GainLaw(gains, weights);
        });
  }

  private EstimateCurve curve(int stride, IntFunction<GainLaw> gainsAt) {
    List<GainLaw> knots = new ArrayList<>();
    for (int knot = 0; knot <= INTERVALS; knot += stride) {
      // Beside an endless estimate the error vanishes, but the chances stay much the same.
      GainLaw gains = gainsAt.apply(Math.max(stride, knot));
      double[] ratios = new double[gains.size()];
      double[] weights = new double[gains.size()];
      for (int k = 0; k < ratios.length; k++) {
        ratios[k] = knot == 0 ? accuracy * accuracy : gains.gain(k) / (estimate(knot) + 1);
        weights[k] = gains.weight(k);
      }
      knots.add(new GainLaw(ratios, weights));
    }
    return new EstimateCurve(accuracy, errors, knots);
  }

  private RicianGain law(int knot) {
    return laws.get(knot - 1);
  }

  private static double estimate(int knot) {
    return Math.pow((double) INTERVALS / knot, 4) - 1;
  }

  private static GainLaw point(double gain, double weight) {
    return new GainLaw(new double[] {gain}, new double[] {weight});
  }
}
