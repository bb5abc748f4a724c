package org.hushwatt.benchmarks.measure;

import java.util.ArrayList;
import java.util.List;

/** Repeated measurements of one thing. */
public final class Samples {
  private final List<Double> values = new ArrayList<>();

  public void add(double value) {
    values.add(value);
  }

  double median() {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  public MeasuredAmount seconds() {
    return MeasuredAmount.seconds(median());
  }

  public MeasuredAmount bytes() {
    return MeasuredAmount.bytes(median());
  }
}
