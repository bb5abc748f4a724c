package org.hushwatt.compiler.slots;

import java.util.Arrays;

/**
 * What a policy earned in each of a run's consecutive parts. The battery ties a slot to its
 * neighbours, but long parts are nearly independent, so their spread gives the interval.
 */
public final class BatchMeans {
  public static final int COUNT = 20;

  private static final double STUDENT = RateEstimate.student(COUNT - 1);

  private final double[] sums = new double[COUNT];
  private final long slots;

  public BatchMeans(long slots) {
    this.slots = slots;
  }

  /** The batch of a slot. */
  public static int of(long slot, long slots) {
    return (int) (slot * COUNT / slots);
  }

  public void add(int batch, double earned) {
    sums[batch] += earned;
  }

  /** The difference batch by batch, in which the noise that two policies share cancels. */
  public BatchMeans minus(BatchMeans other) {
    BatchMeans difference = new BatchMeans(slots);
    Arrays.setAll(difference.sums, batch -> sums[batch] - other.sums[batch]);
    return difference;
  }

  public RateEstimate rate() {
    double mean = Arrays.stream(sums).sum() / slots;
    double squares = 0;
    for (int batch = 0; batch < COUNT; batch++) {
      double residual = sums[batch] - mean * (firstSlot(batch + 1) - firstSlot(batch));
      squares += residual * residual;
    }
    return new RateEstimate(mean, STUDENT * Math.sqrt(squares * COUNT / (COUNT - 1)) / slots);
  }

  private long firstSlot(int batch) {
    return (batch * slots + COUNT - 1) / COUNT;
  }
}
