package org.hushwatt.compiler.slots;

import org.hushwatt.table.LinkModel;
import org.jspecify.annotations.Nullable;

/** Judges codewords on the true gains. Only secret bits that arrive and do not leak count. */
public final class CodewordAccount {
  /** Gains, powers and rates cross the radio's wire as 32-bit floats. */
  private static final double ROUNDING = 1e-6;

  private long sent;
  private long undecodable;
  private long secret;
  private long leaked;

  /**
   * What a slot's codewords deliver, in bit/s/Hz.
   *
   * @param powers in multiples of the reference power
   * @param secretRates null if secrecy holds over many slots, when a codeword adds its rate less
   *     the eavesdropper's capacity
   */
  public double deliver(
      SlotGains gains, double[] powers, double[] codeRates, double @Nullable [] secretRates) {
    double sum = 0;
    for (int i = 0; i < codeRates.length; i++) {
      if (codeRates[i] > 0) {
        double slack = ROUNDING * codeRates[i];
        boolean decoded =
            codeRates[i] <= LinkModel.capacity(gains.trueReceiver()[i], powers[i]) + slack;
        double hidden =
            Math.max(0, codeRates[i] - LinkModel.capacity(gains.trueEavesdropper()[i], powers[i]));
        double claimed = secretRates == null ? hidden : secretRates[i];
        boolean leaks = claimed > hidden + slack;
        sent++;
        undecodable += decoded ? 0 : 1;
        secret += secretRates != null && claimed > 0 ? 1 : 0;
        leaked += leaks ? 1 : 0;
        sum += decoded && !leaks ? claimed : 0;
      }
    }
    return sum;
  }

  /** Counts a codeword that was really sent through a decoder. */
  public void add(boolean decoded) {
    sent++;
    undecodable += decoded ? 0 : 1;
  }

  public CodewordCounts counts() {
    return new CodewordCounts(sent, undecodable, secret, leaked);
  }
}
