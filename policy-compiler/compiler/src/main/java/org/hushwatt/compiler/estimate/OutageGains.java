package org.hushwatt.compiler.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hushwatt.compiler.channel.DiscreteFading;
import org.hushwatt.compiler.channel.ExactRates;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.channel.NakagamiFading;
import org.hushwatt.table.GainLaw;
import org.hushwatt.table.UnseenLink;

/**
 * The gain to allow for in an eavesdropper that is not observed: the least that it passes in no
 * more than a given share of slots.
 */
final class OutageGains {
  /** Keeps a share that the law meets exactly from being missed by rounding. */
  private static final double ROUNDING = 1e-12;

  private OutageGains() {}

  /** One gain a sub-carrier, weighted by the chance that it is not passed. */
  static List<UnseenLink> of(LinkGains link, int subcarriers, double share) {
    Map<Object, UnseenLink> byLaw = new HashMap<>();
    List<UnseenLink> links = new ArrayList<>();
    for (int i = 0; i < subcarriers; i++) {
      int subcarrier = i;
      links.add(
          byLaw.computeIfAbsent(
              ExactRates.identity(link, i), law -> allowed(link, law, subcarrier, share)));
    }
    return links;
  }

  private static UnseenLink allowed(LinkGains link, Object law, int subcarrier, double share) {
    return law instanceof NakagamiFading fading
        ? point(fading.quantile(1 - share), 1 - share)
        : allowed(pointsOf(link, subcarrier), share);
  }

  /** Every gain that a discrete link or a capture has on a sub-carrier. */
  static GainLaw pointsOf(LinkGains link, int subcarrier) {
    if (ExactRates.identity(link, subcarrier) instanceof DiscreteFading discrete) {
      return discrete.law();
    }
    double[] gains =
        Arrays.stream(((LinkGains.Captured) link).packets())
            .mapToDouble(packet -> packet[subcarrier])
            .toArray();
    double[] chances = new double[gains.length];
    Arrays.fill(chances, 1.0 / gains.length);
    return new DiscreteFading(gains, chances).law();
  }

  private static UnseenLink allowed(GainLaw law, double share) {
    int point = law.size() - 1;
    double above = 0;
    while (point > 0 && above + law.weight(point) <= share + ROUNDING) {
      above += law.weight(point--);
    }
    return point(law.gain(point), 1 - above);
  }

  private static UnseenLink point(double gain, double weight) {
    return new UnseenLink(new GainLaw(new double[] {gain}, new double[] {weight}), 1);
  }
}
