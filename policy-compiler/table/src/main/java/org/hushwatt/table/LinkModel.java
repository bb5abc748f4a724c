package org.hushwatt.table;

/**
 * From a slot's estimates to the gains that codes are sized for. Every rate that the compiler or a
 * node works out takes its estimates through this.
 *
 * @param receiver the gain that a code is for, weighted by the chance that it is decoded
 * @param eavesdropper the gains to allow for, if that link is observed
 * @param secrecyOutage the share of codewords that may leak; 0 if secrecy holds only over many
 *     slots
 */
public record LinkModel(EstimateCurve receiver, EstimateCurve eavesdropper, double secrecyOutage) {
  /** Shannon's capacity on the gains as given. */
  public static final LinkModel IDEAL = new LinkModel(EstimateCurve.EXACT, EstimateCurve.EXACT, 0);

  public LinkModel {
    if (!(secrecyOutage >= 0 && secrecyOutage < 1)) {
      throw new IllegalArgumentException("the secrecy outage is out of range");
    }
    if (receiver.points() > 1 || (secrecyOutage > 0 && eavesdropper.points() > 1)) {
      throw new IllegalArgumentException("a code must be sized for one gain");
    }
  }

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

  public boolean isIdeal() {
    return receiver.isExact() && eavesdropper.isExact() && !hasSecretRates();
  }

  /** True if each codeword has a secret rate of its own. */
  public boolean hasSecretRates() {
    return secrecyOutage > 0;
  }

  /** A sub-carrier's rate with both links observed; {@code floored} if it cannot go below 0. */
  public Rate rate(int subcarrier, double estimate, double eavesdropperEstimate, boolean floored) {
    Rate rate = bothObserved(floored);
    observe(rate, subcarrier, estimate, eavesdropperEstimate);
    return rate;
  }

  /** A sub-carrier's rate, averaged over an eavesdropper that is not observed. */
  public Rate rate(int subcarrier, double estimate, UnseenLink unseen, boolean floored) {
    ReceiverSeen rate = new ReceiverSeen(unseen, floored);
    observe(rate, subcarrier, estimate, 0);
    return rate;
  }

  Rate bothObserved(boolean floored) {
    int points = eavesdropper.points();
    if (points == 1) {
      return new BothSeen(floored);
    }
    GainLaw own = new GainLaw(new double[points], new double[points]);
    return new ReceiverSeen(new UnseenLink(own, 1), floored);
  }

  /** Sets a rate to a slot's estimates. */
  void observe(Rate rate, int subcarrier, double estimate, double eavesdropperEstimate) {
    double gain = receiver.gain(subcarrier, estimate);
    double decoded = receiver.weight(subcarrier, estimate);
    if (rate instanceof BothSeen both) {
      both.observe(
          gain,
          eavesdropper.gain(subcarrier, eavesdropperEstimate),
          decoded * eavesdropper.weight(subcarrier, eavesdropperEstimate));
      return;
    }
    ReceiverSeen seen = (ReceiverSeen) rate;
    if (!eavesdropper.isExact()) {
      eavesdropper.fill(subcarrier, eavesdropperEstimate, seen.law());
    }
    seen.observe(gain, decoded);
  }
}
