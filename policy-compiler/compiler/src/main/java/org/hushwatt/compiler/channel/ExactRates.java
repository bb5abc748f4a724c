package org.hushwatt.compiler.channel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.GainLaw;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.Rate;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.UnseenLink;

/**
 * The rates that the solver works with: links that are not observed are integrated over their
 * continuous laws. Threads may share it.
 */
public final class ExactRates {
  /** A capture of a link that is not observed is integrated as so many points a sub-carrier. */
  public static final int CAPTURE_POINTS = 128;

  /** One sub-carrier of a capture. */
  private record Column(LinkGains link, int subcarrier) {}

  private final RateModel model;
  private final Regime regime;
  private final Channel channel;
  private final double maxPower;
  private final boolean floored;
  private final Map<Double, Quadrature> quadratures = new ConcurrentHashMap<>();

  private final Map<Object, UnseenLink> unseen = new ConcurrentHashMap<>();

  /** Rates that hold for powers up to {@code maxPower}. */
  public ExactRates(RateModel model, Channel channel, double maxPower) {
    this.model = model;
    this.regime = model.regime();
    this.channel = channel;
    this.maxPower = maxPower;
    this.floored = Carriers.floored(regime);
  }

  /** True if a sub-carrier with this rate is never given power, and so can be left out. */
  public boolean isUseless(Rate rate) {
    // A rate that starts by falling is convex and then rising, so its highest is at one end.
    return rate.firstSlope() <= 0
        && (floored
            || (channel.isIntegrated(regime)
                && regime.split() != Split.UNIFORM
                && rate.at(maxPower) <= 0));
  }

  /** A sub-carrier's rate; gains that the regime does not observe are ignored. */
  public Rate rate(int subcarrier, double receiverGain, double eavesdropperGain) {
    return model.sentBy(shannon(subcarrier, receiverGain, eavesdropperGain));
  }

  private Rate shannon(int subcarrier, double receiverGain, double eavesdropperGain) {
    LinkModel link = model.link();
    if (regime.seesEavesdropper()) {
      return link.rate(subcarrier, receiverGain, eavesdropperGain, floored);
    }
    if (!regime.seesReceiver()) {
      return Rate.of(
          unseen(channel.receiver(), subcarrier), unseen(channel.eavesdropper(), subcarrier));
    }
    if (link.hasSecretRates() || !model.hardware().bitRates().isEmpty()) {
      return link.rate(subcarrier, receiverGain, model.eavesdropper().get(subcarrier), floored);
    }
    if (floored && identity(channel.eavesdropper(), subcarrier) instanceof NakagamiFading fading) {
      // The floor puts a corner in the integrand at the receiver's gain, so the points end there.
      double codedFor = link.receiver().gain(subcarrier, receiverGain);
      GainLaw below =
          quadrature(fading.m()).below(codedFor / fading.mean(), fading.mean() * maxPower);
      return link.rate(subcarrier, receiverGain, new UnseenLink(below, fading.mean()), true);
    }
    return link.rate(subcarrier, receiverGain, unseen(channel.eavesdropper(), subcarrier), floored);
  }

  /** About how many logarithms one rate costs. */
  public int points() {
    if (regime.seesEavesdropper() || model.link().hasSecretRates()) {
      return 1 + model.link().eavesdropper().points() * 2 / 3;
    }
    return 1 + unseen(channel.eavesdropper(), 0).law().size() * (floored ? 2 : 3) / 3;
  }

  /** Equal for two sub-carriers of a link exactly when they have the same law. */
  public static Object identity(LinkGains link, int subcarrier) {
    return link instanceof LinkGains.Independent independent
        ? independent.subcarriers().get(subcarrier)
        : new Column(link, subcarrier);
  }

  private UnseenLink unseen(LinkGains link, int subcarrier) {
    return unseen.computeIfAbsent(
        identity(link, subcarrier),
        law -> {
          if (law instanceof NakagamiFading fading) {
            return new UnseenLink(
                quadrature(fading.m()).below(Double.POSITIVE_INFINITY, fading.mean() * maxPower),
                fading.mean());
          }
          return new UnseenLink(
              law instanceof DiscreteFading discrete
                  ? discrete.law()
                  : GainHistogram.of(
                      ((LinkGains.Captured) link).packets(), subcarrier, CAPTURE_POINTS),
              1);
        });
  }

  private Quadrature quadrature(double m) {
    return quadratures.computeIfAbsent(
        m, shape -> new Quadrature(shape, channel.isIntegrated(regime)));
  }
}
