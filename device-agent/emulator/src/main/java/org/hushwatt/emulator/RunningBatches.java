package org.hushwatt.emulator;

import java.util.Arrays;
import org.hushwatt.compiler.slots.RateEstimate;

/** Batch means for a run of unknown length: whenever the batches run out, they merge in pairs. */
final class RunningBatches {
  private static final int MOST = 32;

  private final double[] sums = new double[MOST];
  private long length = 1;
  private long count;

  void add(double earned) {
    if (count == MOST * length) {
      Arrays.setAll(sums, batch -> batch < MOST / 2 ? sums[2 * batch] + sums[2 * batch + 1] : 0);
      length *= 2;
    }
    sums[(int) (count++ / length)] += earned;
  }

  /** Of the mean's 95% interval; NaN while there are too few batches. */
  double halfWidth() {
    int whole = (int) (count / length);
    return whole < MOST / 2
        ? Double.NaN
        : RateEstimate.ofMeans(Arrays.stream(sums, 0, whole).map(sum -> sum / length).toArray())
            .halfWidth();
  }
}
