package org.hushwatt.compiler.slots;

import org.hushwatt.compiler.scenario.Problem;
import org.jspecify.annotations.Nullable;

/** What a radio's command achieves on a slot's true gains. For one thread. */
public interface Transmission {
  /** That of a scenario's radio. */
  static Transmission of(Problem problem) {
    if (problem.hasModem()) {
      return new ModemFrames(problem);
    }
    return problem.hardware().bitRates().isEmpty()
        ? new Codewords()
        : new BitRateCodewords(problem.hardware());
  }

  /**
   * Returns the secret bits that arrive and do not leak, in bit/s/Hz.
   *
   * @param powers in multiples of the reference power; they are changed to those that are radiated
   * @param codeRates null with constant coding
   * @param secretRates null if secrecy holds only over many slots
   */
  double send(
      SlotGains gains,
      double[] powers,
      double @Nullable [] codeRates,
      double @Nullable [] secretRates);

  /** What became of the codewords so far. */
  CodewordCounts counts();
}
