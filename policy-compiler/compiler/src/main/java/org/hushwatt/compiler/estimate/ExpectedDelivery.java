package org.hushwatt.compiler.estimate;

import java.util.Arrays;
import org.hipparchus.special.Gamma;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.ExactRates;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.channel.NakagamiFading;
import org.hushwatt.compiler.channel.TableLaws;
import org.hushwatt.table.Coding;
import org.hushwatt.table.EstimateCurve;
import org.hushwatt.table.GainLaw;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.Rate;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.UnseenLink;

/**
 * What a slot delivers on average over the true gains, given its estimates, whichever model sized
 * its codes. Threads may share it.
 */
public final class ExpectedDelivery {
  private final RateModel ideal;
  private final Hardware radio;

  /** The eavesdropper's gains are then those of the same packet, observed or not. */
  private final boolean paired;

  private final LinkGains unseen;
  private final EstimateCurve receiver;
  private final EstimateCurve eavesdropper;

  /** For a regime that observes the receiver. */
  public ExpectedDelivery(
      Regime regime, Channel channel, Estimation estimation, double maxPower, Hardware radio) {
    this.radio = radio;
    paired = channel.paired();
    ideal = TableLaws.of(regime, channel, maxPower, radio);
    unseen = channel.eavesdropper();
    receiver = wholeLaw(channel.receiver(), estimation.receiverAccuracy(), regime);
    eavesdropper = wholeLaw(channel.eavesdropper(), estimation.eavesdropperAccuracy(), regime);
  }

  private static EstimateCurve wholeLaw(LinkGains link, double accuracy, Regime regime) {
    return accuracy < 1
        ? new CurveBuilder(link, accuracy, regime.subcarriers()).wholeLaw()
        : EstimateCurve.EXACT;
  }

  /**
   * For the codes of one model, whose reference power is {@code gainScale} times the scenario's.
   */
  public Codes of(RateModel model, double gainScale) {
    return new Codes(model, gainScale);
  }

  /** One model's codes on this channel. */
  public final class Codes {
    private final RateModel model;
    private final double gainScale;

    /** The chance that an eavesdropper who is not observed is within what the model allows for. */
    private final double[] unseenWithin;

    private Codes(RateModel model, double gainScale) {
      this.model = model;
      this.gainScale = gainScale;
      unseenWithin = new double[model.link().hasSecretRates() ? ideal.eavesdropper().size() : 0];
      Arrays.setAll(unseenWithin, i -> chanceUnseenAtMost(i, model.allowedGain(i, 0) / gainScale));
    }

    /** The estimates are in the scenario's terms, and the powers in the model's. */
    public double rate(double[] estimates, double[] eavesdropperEstimates, double[] powers) {
      double sum = 0;
      for (int i = 0; i < powers.length; i++) {
        sum +=
            powers[i] > 0
                ? rate(i, estimates[i], eavesdropperEstimates[i], powers[i] * gainScale)
                : 0;
      }
      return sum;
    }

    private double rate(int i, double estimate, double eavesdropperEstimate, double power) {
      boolean seen = ideal.regime().seesEavesdropper() || paired;
      GainLaw received = receiver.law(i, estimate);
      UnseenLink tapped =
          seen
              ? new UnseenLink(eavesdropper.law(i, eavesdropperEstimate), 1)
              : ideal.eavesdropper().get(i);
      if (model.regime().coding() == Coding.CONSTANT) {
        return Rate.of(new UnseenLink(received, 1), tapped).at(power);
      }
      LinkModel link = model.link();
      double codedFor =
          link.receiver().isExact()
              ? estimate
              : link.receiver().gain(i, estimate * gainScale) / gainScale;
      double needed = codedFor;
      if (!radio.bitRates().isEmpty()) {
        double rate = radio.fastest(codedFor * power);
        needed = Math.min(codedFor, radio.threshold(rate) / power);
        codedFor = Math.expm1(rate * Math.log(2)) / power;
      }
      double decoded =
          receiver.isExact() ? (needed <= estimate ? 1 : 0) : 1 - chanceBelow(received, needed);
      if (!link.hasSecretRates()) {
        return decoded * Rate.of(codedFor, tapped, true).at(power);
      }
      double allowed =
          model.regime().seesEavesdropper() && link.eavesdropper().isExact()
              ? eavesdropperEstimate
              : model.allowedGain(i, eavesdropperEstimate * gainScale) / gainScale;
      double within = seen ? chanceBelow(tapped.law(), allowed) : unseenWithin[i];
      return decoded * within * Rate.of(codedFor, allowed, true).at(power);
    }
  }

  /** The chance of at most this gain, in a law whose points are the middles of its intervals. */
  private static double chanceBelow(GainLaw law, double gain) {
    double below = 0;
    for (int k = 0; k < law.size(); k++) {
      if (gain < law.gain(k)) {
        if (k == 0) {
          return 0;
        }
        double part = (gain - law.gain(k - 1)) / (law.gain(k) - law.gain(k - 1));
        return below - (1 - part) * law.weight(k - 1) / 2 + part * law.weight(k) / 2;
      }
      below += law.weight(k);
    }
    return 1;
  }

  private double chanceUnseenAtMost(int subcarrier, double gain) {
    if (ExactRates.identity(unseen, subcarrier) instanceof NakagamiFading fading) {
      return Gamma.regularizedGammaP(fading.m(), fading.m() * gain / fading.mean());
    }
    GainLaw law = OutageGains.pointsOf(unseen, subcarrier);
    double chance = 0;
    for (int k = 0; k < law.size() && law.gain(k) <= gain; k++) {
      chance += law.weight(k);
    }
    return chance;
  }
}
