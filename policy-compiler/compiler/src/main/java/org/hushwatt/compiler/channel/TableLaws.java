package org.hushwatt.compiler.channel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.Csi;
import org.hushwatt.table.GainLaw;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.Rate;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.UnseenLink;

/**
 * What a table keeps of the links that the node does not observe. A few dozen points do: an error
 * in a rate moves a decision only where two choices are nearly equal, so the loss is its square.
 */
public final class TableLaws {
  private static final int NAKAGAMI_POINTS = 64;
  private static final int CAPTURE_POINTS = 24;

  /** Concavity is tried at powers this far apart, down to this part of the highest. */
  private static final double PROBE_RATIO = 1.25;

  private static final double LOWEST_PROBE = 1e-7;

  private TableLaws() {}

  /**
   * The model of ideal links and hardware, for a table whose sub-carriers get at most {@code
   * maxPower} each.
   */
  public static RateModel of(Regime regime, Channel channel, double maxPower, Hardware radio) {
    int count = regime.subcarriers();
    // An eavesdropper far stronger than the receiver leaves secrecy only in its deepest fades.
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count && regime.csi() == Csi.PARTIAL; i++) {
      lowest = Math.min(lowest, channel.receiver().mean(i) / channel.eavesdropper().mean(i) / 20);
    }
    if (!radio.bitRates().isEmpty()) {
      // So does a radio whose rates are far below the receiver's capacity.
      lowest =
          Math.min(
              lowest,
              radio.bitRates().get(0).rate() / maxPower / channel.eavesdropper().mean(0) / 8);
    }
    List<UnseenLink> eavesdropper =
        regime.seesEavesdropper() ? List.of() : laws(channel.eavesdropper(), count, lowest);
    List<UnseenLink> receiver =
        regime.seesReceiver() ? List.of() : laws(channel.receiver(), count, lowest);
    boolean concave =
        Carriers.floored(regime)
            || (!regime.seesReceiver()
                && isConcave(new RateModel(regime, true, receiver, eavesdropper), maxPower));
    return new RateModel(regime, concave, receiver, eavesdropper);
  }

  private static List<UnseenLink> laws(LinkGains link, int count, double lowest) {
    List<UnseenLink> links = new ArrayList<>();
    Map<Double, GainLaw> byShape = new HashMap<>();
    for (int i = 0; i < count; i++) {
      UnseenLink next;
      if (link instanceof LinkGains.Captured captured) {
        next = new UnseenLink(GainHistogram.of(captured.packets(), i, CAPTURE_POINTS), 1);
      } else if (((LinkGains.Independent) link).subcarriers().get(i)
          instanceof NakagamiFading fading) {
        next =
            new UnseenLink(
                byShape.computeIfAbsent(
                    fading.m(), m -> new UnitGamma(m).bins(NAKAGAMI_POINTS, lowest)),
                fading.mean());
      } else {
        next =
            new UnseenLink(
                ((DiscreteFading) ((LinkGains.Independent) link).subcarriers().get(i)).law(), 1);
      }
      links.add(i > 0 && next.isLike(links.get(i - 1)) ? links.get(i - 1) : next);
    }
    return links;
  }

  /** Whether each statistical rate is concave and rising, or else never rises and is left out. */
  private static boolean isConcave(RateModel model, double maxPower) {
    Carriers carriers = model.newCarriers();
    Rate.Tangent tangent = new Rate.Tangent();
    boolean canLeaveOut = model.regime().split() != Split.UNIFORM;
    for (int group = 0; group < carriers.size(); group++) {
      Rate rate = carriers.rate(group);
      boolean useful = rate.firstSlope() > 0;
      // Strong links bend at powers as low as the inverse of their gain.
      double lowestProbe =
          Math.min(LOWEST_PROBE * maxPower, 0.01 / (Math.abs(rate.firstSlope()) + 1));
      for (double power = maxPower; power > lowestProbe; power /= PROBE_RATIO) {
        rate.differentiate(power, tangent);
        if (useful ? tangent.slope <= 0 || tangent.bend <= 0 : tangent.slope > 0 || !canLeaveOut) {
          return false;
        }
      }
    }
    return true;
  }
}
