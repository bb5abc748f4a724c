package org.hushwatt.compiler.slots;

/**
 * One slot's channel. Where a link's estimates are true, its two arrays are the same one.
 *
 * @param receiver the estimates, which are all that a policy may look at
 * @param trueEavesdropper for a modem, the gains that its leakage bound allows for
 */
public record SlotGains(
    double[] receiver, double[] eavesdropper, double[] trueReceiver, double[] trueEavesdropper) {
  /** True if both links' estimates are their true gains. */
  @SuppressWarnings("ReferenceEquality")
  boolean areTrue() {
    return receiver == trueReceiver && eavesdropper == trueEavesdropper;
  }

  public SlotGains copy() {
    double[] first = receiver.clone();
    double[] second = eavesdropper.clone();
    return areTrue()
        ? new SlotGains(first, second, first, second)
        : new SlotGains(first, second, trueReceiver.clone(), trueEavesdropper.clone());
  }
}
