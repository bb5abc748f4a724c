package org.hushwatt.table;

import java.util.List;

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
    LinkModel link,
    Hardware hardware) {
  public RateModel {
    if (receiver.size() != (regime.seesReceiver() ? 0 : regime.subcarriers())
        || eavesdropper.size() != (regime.seesEavesdropper() ? 0 : regime.subcarriers())) {
      throw new IllegalArgumentException(
          "each link that is not observed needs a law on every sub-carrier");
    }
    requireFit(regime, eavesdropper, link);
    NumberLimits.require(
        hardware.bitRates().isEmpty()
            || (regime.subcarriers() == 1 && regime.coding() == Coding.VARIABLE && concave),
        "bit rates need one sub-carrier and variable coding");
    receiver = List.copyOf(receiver);
    eavesdropper = List.copyOf(eavesdropper);
  }

  /** A model of ideal links and hardware. */
  public RateModel(
      Regime regime, boolean concave, List<UnseenLink> receiver, List<UnseenLink> eavesdropper) {
    this(regime, concave, receiver, eavesdropper, LinkModel.IDEAL, Hardware.IDEAL);
  }

  public RateModel with(LinkModel other) {
    return new RateModel(regime, concave, receiver, eavesdropper, other, hardware);
  }

  public RateModel with(Hardware other) {
    return new RateModel(regime, concave, receiver, eavesdropper, link, other);
  }

  /** What this radio makes of a sub-carrier with that Shannon rate. */
  public Rate sentBy(Rate shannon) {
    return hardware.bitRates().isEmpty()
        ? shannon
        : new FewRates((Rate.Observed) shannon, hardware);
  }

  /** The code rate for a receiver with this estimate. */
  public double codeRate(int subcarrier, double estimate, double power) {
    double gain = link.receiver().gain(subcarrier, estimate);
    return hardware.bitRates().isEmpty()
        ? LinkModel.capacity(gain, power)
        : hardware.fastest(gain * power);
  }

  public Carriers newCarriers() {
    return new Carriers(this);
  }

  /** The part of a code's rate that stays secret from the strongest eavesdropper allowed for. */
  public double secretRate(
      int subcarrier, double estimate, double eavesdropperEstimate, double power) {
    double allowed = allowedGain(subcarrier, eavesdropperEstimate);
    return Math.max(
        0,
        hardware.bitRates().isEmpty()
            ? Rate.advantage(link.receiver().gain(subcarrier, estimate), allowed, power)
            : codeRate(subcarrier, estimate, power) - LinkModel.capacity(allowed, power));
  }

  /** The strongest eavesdropper that a model with secret rates allows for. */
  public double allowedGain(int subcarrier, double eavesdropperEstimate) {
    return regime.seesEavesdropper()
        ? link.eavesdropper().gain(subcarrier, eavesdropperEstimate)
        : eavesdropper.get(subcarrier).scale * eavesdropper.get(subcarrier).law.gain(0);
  }

  private static void requireFit(Regime regime, List<UnseenLink> eavesdropper, LinkModel link) {
    boolean variable = regime.coding() == Coding.VARIABLE;
    if (!fits(link.receiver(), regime.seesReceiver(), regime)
        || !fits(link.eavesdropper(), regime.seesEavesdropper(), regime)
        || (!variable && (link.hasSecretRates() || link.eavesdropper().points() > 1))
        || (link.hasSecretRates()
            && eavesdropper.stream().anyMatch(each -> each.law.size() != 1))) {
      throw new IllegalArgumentException("the link model does not fit the regime");
    }
  }

  private static boolean fits(EstimateCurve curve, boolean observed, Regime regime) {
    return curve.isExact() || (observed && curve.errors().length == regime.subcarriers());
  }
}
