package org.hushwatt.compiler.channel;

import java.util.Arrays;
import org.hushwatt.table.GainLaw;

/** Shrinks the gains that a capture shows on one sub-carrier to a law of a few points. */
final class GainHistogram {
  private GainHistogram() {}

  /**
   * At most {@code points} points, each the mean of its gains; all of them if they are that few.
   */
  static GainLaw of(double[][] packets, int subcarrier, int points) {
    double[] sorted = new double[packets.length];
    Arrays.setAll(sorted, packet -> packets[packet][subcarrier]);
    Arrays.sort(sorted);
    boolean few = Arrays.stream(sorted).distinct().limit(points + 1L).count() <= points;
    double[] gains = new double[points];
    double[] weights = new double[points];
    int size = 0;
    for (int from = 0; from < sorted.length; size++) {
      // Bins hold fewer gains in the tails, where the gains lie further apart.
      double edge = (1 - Math.cos(Math.PI * (size + 1) / points)) / 2;
      int to = few ? from + 1 : Math.max(from + 1, (int) Math.round(edge * sorted.length));
      while (to < sorted.length && sorted[to] == sorted[to - 1]) {
        to++;
      }
      double mean = Arrays.stream(sorted, from, to).average().orElseThrow();
      gains[size] = Math.max(sorted[from], Math.min(sorted[to - 1], mean));
      weights[size] = (double) (to - from) / sorted.length;
      from = to;
    }
    return new GainLaw(Arrays.copyOf(gains, size), Arrays.copyOf(weights, size));
  }
}
