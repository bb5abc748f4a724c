package org.hushwatt.compiler.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.hipparchus.random.RandomDataGenerator;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;

/** Warns of a capture that holds too few good and bad spells to stand for its channel. */
public final class CaptureLength {
  /** With fewer correlation times than this, a 95% interval covers the truth far less often. */
  private static final double FEWEST_SPELLS = 30;

  /** So many slots of a modelled link are drawn to measure its correlation time. */
  private static final int MODEL_SLOTS = 100_000;

  private CaptureLength() {}

  public static List<String> warnings(Problem problem) {
    List<String> warnings = new ArrayList<>();
    List<LinkGains> links = problem.channel().observed(problem.regime());
    for (int i = 0; i < links.size(); i++) {
      if (links.get(i) instanceof LinkGains.Captured capture && !capture.shuffled()) {
        double[] strengths = strengths(capture);
        double time = correlationTime(strengths);
        if (strengths.length < FEWEST_SPELLS * time) {
          warnings.add(
              "The "
                  + (i == 0 ? "receiver" : "eavesdropper")
                  + "'s capture is too short to say much about another day: its "
                  + strengths.length
                  + " packets span about "
                  + Math.round(strengths.length / time)
                  + " correlation times, and the interval needs 30 or more.");
        }
      }
    }
    return warnings;
  }

  /** The longest correlation time, in slots, of the observed links; 1 with no memory. */
  public static double longestSpell(Problem problem) {
    double longest = 1;
    for (LinkGains link : problem.channel().observed(problem.regime())) {
      if (link instanceof LinkGains.Captured capture && !capture.shuffled()) {
        longest = Math.max(longest, correlationTime(strengths(capture)));
      } else if (link instanceof LinkGains.Independent laws && link.hasMemory()) {
        DoubleSupplier gains =
            laws.memory().gains(laws.subcarriers().get(0), new RandomDataGenerator(1));
        longest =
            Math.max(
                longest,
                correlationTime(DoubleStream.generate(gains).limit(MODEL_SLOTS).toArray()));
      }
    }
    return longest;
  }

  private static double[] strengths(LinkGains.Captured capture) {
    return Arrays.stream(capture.packets())
        .mapToDouble(gains -> Math.log1p(Arrays.stream(gains).average().orElseThrow()))
        .toArray();
  }

  /** The area under the autocorrelation until that first falls to 0, in packets; at least 1. */
  static double correlationTime(double[] series) {
    double mean = Arrays.stream(series).average().orElseThrow();
    double variance = covariance(series, mean, 0);
    double area = 0.5;
    for (int lag = 1, width = 1;
        lag < series.length && variance > 1e-20;
        lag += width, width = 1 + lag / 8) {
      double correlation = covariance(series, mean, lag) / variance;
      if (correlation <= 0) {
        break;
      }
      area += width * correlation;
    }
    return Math.max(1, area);
  }

  private static double covariance(double[] series, double mean, int lag) {
    double sum = 0;
    for (int i = lag; i < series.length; i++) {
      sum += (series[i] - mean) * (series[i - lag] - mean);
    }
    return sum / series.length;
  }
}
