package org.hushwatt.table.rate;

import java.util.List;
import org.hushwatt.table.Regime;

/**
 * What a table holds so that the node can turn an estimate into rates.
 *
 * @param concave whether every rate is concave and rising, or else never positive
 * @param receiver its law on each sub-carrier if the regime does not see it, else empty
 * @param eavesdropper the same for the eavesdropper
 */
public record RateModel(
    Regime regime,
    boolean concave,
    List<UnseenLink> receiver,
    List<UnseenLink> eavesdropper,
    LinkModel link) {
  public RateModel {
    if (receiver.size() != (regime.seesReceiver() ? 0 : regime.subcarriers())
        || eavesdropper.size() != (regime.seesEavesdropper() ? 0 : regime.subcarriers())) {
      throw new IllegalArgumentException(
          "each link that is not observed needs a law on every sub-carrier");
    }
    receiver = List.copyOf(receiver);
    eavesdropper = List.copyOf(eavesdropper);
  }

  /** A model of ideal links. */
  public RateModel(
      Regime regime, boolean concave, List<UnseenLink> receiver, List<UnseenLink> eavesdropper) {
    this(regime, concave, receiver, eavesdropper, LinkModel.IDEAL);
  }

  public Carriers newCarriers() {
    return new Carriers(this);
  }
}
