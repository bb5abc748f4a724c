package org.hushwatt.table;

import java.util.Arrays;
import java.util.List;

/**
 * What to make of a link's estimate s: one or more gains to count on, each with a weight.
 *
 * <p>With v the mean gain of the estimate's error, a gain is (s + v) times a ratio. The ratios and
 * weights are interpolated between knots that are evenly spaced in (v / (s + v))^(1/4), from 0 to
 * 1.
 */
public final class EstimateCurve {
  /** Takes each estimate as true. */
  public static final EstimateCurve EXACT = new EstimateCurve(1, new double[0], List.of());

  public static final int MAX_POINTS = 64;

  private final double accuracy;
  private final double[] errors;
  private final GainLaw[] knots;
  private final int leastCertain;

  /**
   * A curve for so many sub-carriers as there are errors.
   *
   * @param accuracy the scenario's, which is only reported
   * @param errors v, for each sub-carrier
   * @param knots the ratios and weights at each knot
   */
  public EstimateCurve(double accuracy, double[] errors, List<GainLaw> knots) {
    this.accuracy = accuracy;
    this.errors = errors.clone();
    this.knots = knots.toArray(GainLaw[]::new);
    if (!(accuracy >= 0 && accuracy <= 1)
        || knots.size() == 1
        || !knots.stream().allMatch(knot -> knot.size() == points())
        || points() < 1
        || points() > MAX_POINTS
        || !Arrays.stream(errors).allMatch(error -> error >= 0 && error <= Carriers.MAX_GAIN)) {
      throw new IllegalArgumentException("a curve for a link's estimates is out of range");
    }
    int largest = 0;
    for (int i = 0; i < errors.length; i++) {
      largest = errors[i] > errors[largest] ? i : largest;
    }
    leastCertain = largest;
  }

  public boolean isExact() {
    return knots.length == 0;
  }

  public double accuracy() {
    return accuracy;
  }

  public double[] errors() {
    return errors.clone();
  }

  public List<GainLaw> knots() {
    return List.of(knots);
  }

  /** The sub-carrier with the largest error. */
  public int leastCertain() {
    return leastCertain;
  }

  /** How many gains an estimate stands for. */
  public int points() {
    return isExact() ? 1 : knots[0].size();
  }

  /** The gain of a curve with one point. */
  public double gain(int subcarrier, double estimate) {
    if (isExact()) {
      return estimate;
    }
    double position = position(subcarrier, estimate);
    int knot = knotBelow(position);
    return (estimate + errors[subcarrier])
        * between(knots[knot].gains[0], knots[knot + 1].gains[0], position - knot);
  }

  /** Its weight: the chance that the true gain is on the safe side of it. */
  public double weight(int subcarrier, double estimate) {
    if (isExact()) {
      return 1;
    }
    double position = position(subcarrier, estimate);
    int knot = knotBelow(position);
    return between(knots[knot].weights[0], knots[knot + 1].weights[0], position - knot);
  }

  /** All the points of an estimate, in a new law. */
  public GainLaw law(int subcarrier, double estimate) {
    GainLaw law = new GainLaw(new double[points()], new double[points()]);
    if (isExact()) {
      law.gains[0] = estimate;
      law.weights[0] = 1;
    } else {
      fill(subcarrier, estimate, law);
    }
    return law;
  }

  /** Overwrites a law with all the points of an estimate. */
  void fill(int subcarrier, double estimate, GainLaw law) {
    double position = position(subcarrier, estimate);
    int knot = knotBelow(position);
    GainLaw low = knots[knot];
    GainLaw high = knots[knot + 1];
    double scale = estimate + errors[subcarrier];
    for (int k = 0; k < law.gains.length; k++) {
      law.gains[k] = scale * between(low.gains[k], high.gains[k], position - knot);
      law.weights[k] = between(low.weights[k], high.weights[k], position - knot);
    }
  }

  private double position(int subcarrier, double estimate) {
    double error = errors[subcarrier];
    return error > 0 ? (knots.length - 1) * Math.sqrt(Math.sqrt(error / (estimate + error))) : 0;
  }

  private int knotBelow(double position) {
    return Math.min((int) position, knots.length - 2);
  }

  private static double between(double low, double high, double part) {
    return low + part * (high - low);
  }
}
