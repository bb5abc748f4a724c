package org.hushwatt.compiler.slots;

import org.hushwatt.table.Coding;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.LinkModel;
import org.jspecify.annotations.Nullable;

/**
 * Shannon's rates, with a codeword on each sub-carrier. One that has a secret rate earns that
 * unless it leaks. One that has none earns its rate less the eavesdropper's capacity.
 */
class Codewords implements Transmission {
  private long sent;
  private long undecodable;
  private long secret;
  private long leaked;

  @Override
  public double send(
      SlotGains gains,
      double[] powers,
      double @Nullable [] codeRates,
      double @Nullable [] secretRates) {
    if (codeRates == null) {
      return LinkModel.secrecyRate(
          Coding.CONSTANT, gains.trueReceiver(), gains.trueEavesdropper(), powers);
    }
    double sum = 0;
    for (int i = 0; i < codeRates.length; i++) {
      double rate = rateSent(codeRates[i], gains.receiver()[i], powers[i]);
      if (rate > 0) {
        boolean decoded = decodes(rate, gains.trueReceiver()[i], powers[i]);
        double hidden =
            Math.max(0, rate - LinkModel.capacity(gains.trueEavesdropper()[i], powers[i]));
        double claimed = secretRates == null ? hidden : secretRates[i];
        boolean leaks = claimed > hidden + Hardware.WIRE_ROUNDING * rate;
        sent++;
        undecodable += decoded ? 0 : 1;
        secret += secretRates != null && claimed > 0 ? 1 : 0;
        leaked += leaks ? 1 : 0;
        sum += decoded && !leaks ? claimed : 0;
      }
    }
    return sum;
  }

  /** The rate that the radio uses when it is asked for this one. */
  double rateSent(double asked, double estimate, double power) {
    return asked;
  }

  boolean decodes(double rate, double gain, double power) {
    return rate <= LinkModel.capacity(gain, power) + Hardware.WIRE_ROUNDING * rate;
  }

  @Override
  public CodewordCounts counts() {
    return new CodewordCounts(sent, undecodable, secret, leaked);
  }
}
