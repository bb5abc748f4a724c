package org.hushwatt.table.rate;

import org.hushwatt.table.Coding;

/**
 * What a gain carries: log2(1 + factor * gain * power) bit/s/Hz. Every rate that the compiler or a
 * node works out takes its gains through this.
 *
 * @param receiverFactor below 1 for a back-off or a coding gap
 * @param eavesdropperFactor above 1 for a margin
 */
public record LinkModel(double receiverFactor, double eavesdropperFactor) {
  /** Shannon's capacity on the gains as given. */
  public static final LinkModel IDEAL = new LinkModel(1, 1);

  /** log2(1 + gain * power). */
  public static double capacity(double gain, double power) {
    return Rate.advantage(gain, 0, power);
  }

  /**
   * What a slot earns on its true gains. With constant-rate coding it can be negative: such a slot
   * counts against the others.
   */
  public static double secrecyRate(
      Coding coding, double[] receiver, double[] eavesdropper, double[] powers) {
    double sum = 0;
    for (int i = 0; i < powers.length; i++) {
      if (powers[i] > 0 && (coding == Coding.CONSTANT || receiver[i] > eavesdropper[i])) {
        sum += capacity(receiver[i], powers[i]) - capacity(eavesdropper[i], powers[i]);
      }
    }
    return sum;
  }

  /** The gain to count on, given the receiver's estimate. */
  public double receiver(double estimate) {
    return receiverFactor * estimate;
  }

  /** The gain to allow for, given the eavesdropper's estimate. */
  public double eavesdropper(double estimate) {
    return eavesdropperFactor * estimate;
  }

  /** The code rate for a receiver with this estimate. */
  public double codeRate(double estimate, double power) {
    return capacity(receiver(estimate), power);
  }
}
