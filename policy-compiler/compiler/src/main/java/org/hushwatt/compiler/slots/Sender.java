package org.hushwatt.compiler.slots;

import org.hushwatt.table.Coding;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.RateModel;

/**
 * Sizes codes from a slot's estimates as a node does, and sends them over its true gains. For one
 * thread.
 */
public final class Sender {
  private final RateModel model;
  private final double gainScale;
  private final double[] codeRates;
  private final double[] secretRates;
  private final CodewordAccount account = new CodewordAccount();

  /** For a model with the scenario's reference power. */
  public Sender(RateModel model) {
    this(model, 1);
  }

  /** For a model whose reference power is {@code gainScale} times the scenario's. */
  public Sender(RateModel model, double gainScale) {
    this.model = model;
    this.gainScale = gainScale;
    codeRates = new double[model.regime().subcarriers()];
    secretRates = new double[codeRates.length];
  }

  /** The secrecy rate that these powers earn. They are multiples of the scenario's reference. */
  public double send(SlotGains gains, double[] powers) {
    Coding coding = model.regime().coding();
    LinkModel link = model.link();
    if (coding == Coding.CONSTANT || (link.isIdeal() && gains.areTrue())) {
      return LinkModel.secrecyRate(coding, gains.trueReceiver(), gains.trueEavesdropper(), powers);
    }
    for (int i = 0; i < powers.length; i++) {
      double power = powers[i] / gainScale;
      double estimate = gains.receiver()[i] * gainScale;
      codeRates[i] = power > 0 ? link.codeRate(i, estimate, power) : 0;
      secretRates[i] =
          power > 0 && link.hasSecretRates()
              ? model.secretRate(i, estimate, gains.eavesdropper()[i] * gainScale, power)
              : 0;
    }
    return account.deliver(gains, powers, codeRates, link.hasSecretRates() ? secretRates : null);
  }

  /** None are counted where none can be lost. */
  public CodewordCounts counts() {
    return account.counts();
  }
}
