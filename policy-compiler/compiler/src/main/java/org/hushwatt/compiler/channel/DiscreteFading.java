package org.hushwatt.compiler.channel;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.hushwatt.table.GainLaw;

/** A gain that takes one of a few values. Compared by identity. */
public final class DiscreteFading implements FadingLaw {
  private final GainLaw law;
  private final double[] cumulative;

  /** The gains may come in any order and more than once; the probabilities sum to 1. */
  public DiscreteFading(double[] gains, double[] probabilities) {
    Map<Double, Double> merged = new TreeMap<>();
    for (int i = 0; i < gains.length; i++) {
      if (probabilities[i] > 0) {
        merged.merge(gains[i] + 0.0, probabilities[i], Double::sum);
      }
    }
    cumulative = merged.values().stream().mapToDouble(Double::doubleValue).toArray();
    law =
        new GainLaw(
            merged.keySet().stream().mapToDouble(Double::doubleValue).toArray(), cumulative);
    for (int k = 1; k < cumulative.length; k++) {
      cumulative[k] += cumulative[k - 1];
    }
  }

  /** The gains in rising order, with their probabilities. */
  public GainLaw law() {
    return law;
  }

  @Override
  public double mean() {
    double sum = 0;
    for (int k = 0; k < law.size(); k++) {
      sum += law.weight(k) * law.gain(k);
    }
    return sum;
  }

  @Override
  public FadingLaw scaled(double factor) {
    return new DiscreteFading(
        IntStream.range(0, law.size()).mapToDouble(k -> factor * law.gain(k)).toArray(),
        IntStream.range(0, law.size()).mapToDouble(law::weight).toArray());
  }

  @Override
  public double quantile(double probability) {
    int found = Arrays.binarySearch(cumulative, probability);
    return law.gain(Math.min(found >= 0 ? found + 1 : -found - 1, law.size() - 1));
  }

  @Override
  public double draw(RandomDataGenerator random) {
    return quantile(random.nextDouble());
  }
}
