package org.hushwatt.study.fit;

import org.hushwatt.captures.Capture;

/**
 * Moments of a capture. Each sub-carrier is taken about its own mean, so that a fixed tilt across
 * the band counts neither as fading nor as correlation. A figure that cannot be estimated is NaN.
 */
final class CaptureMoments {
  /** A relative spread below this is rounding error. */
  private static final double MIN_SPREAD = 1e-9;

  private final Capture capture;
  private final double[] means;
  private final double[] deviations;
  private int varying;

  CaptureMoments(Capture capture) {
    this.capture = capture;
    int packets = capture.packets();
    means = new double[capture.subcarriers()];
    deviations = new double[means.length];
    for (int packet = 0; packet < packets; packet++) {
      for (int k = 0; k < means.length; k++) {
        means[k] += capture.gain(packet, k) / packets;
      }
    }
    for (int packet = 0; packet < packets; packet++) {
      for (int k = 0; k < means.length; k++) {
        double excess = capture.gain(packet, k) - means[k];
        deviations[k] += excess * excess;
      }
    }
    for (int k = 0; k < means.length; k++) {
      double deviation = Math.sqrt(deviations[k] / packets);
      deviations[k] = deviation > MIN_SPREAD * means[k] ? deviation : 0;
      varying += deviations[k] > 0 ? 1 : 0;
    }
  }

  double[] means() {
    return means.clone();
  }

  /** By moments: a gamma law has variance / mean² = 1 / m. Infinite if nothing fades. */
  double nakagamiM() {
    double spread = 0;
    int heard = 0;
    for (int k = 0; k < means.length; k++) {
      if (means[k] > 0) {
        spread += Math.pow(deviations[k] / means[k], 2);
        heard++;
      }
    }
    return capture.packets() > 1 ? heard / spread : Double.NaN;
  }

  /** Pearson's correlation between gains so many packets and sub-carriers apart, averaged. */
  double correlation(int packetsApart, int subcarriersApart) {
    double sum = 0;
    long terms = 0;
    for (int packet = packetsApart; packet < capture.packets(); packet++) {
      for (int k = subcarriersApart; k < means.length; k++) {
        if (deviations[k] > 0 && deviations[k - subcarriersApart] > 0) {
          sum += score(packet, k) * score(packet - packetsApart, k - subcarriersApart);
          terms++;
        }
      }
    }
    return Math.max(-1, Math.min(1, sum / terms));
  }

  /** The mean correlation over all pairs of sub-carriers, from the variance of their sum. */
  double bandCorrelation() {
    double variance = 0;
    for (int packet = 0; packet < capture.packets(); packet++) {
      double sum = 0;
      for (int k = 0; k < means.length; k++) {
        sum += deviations[k] > 0 ? score(packet, k) : 0;
      }
      variance += sum * sum / capture.packets();
    }
    return varying > 1 ? (variance - varying) / varying / (varying - 1) : Double.NaN;
  }

  /** How many packets are the same as the one before. */
  int repeats() {
    int repeats = 0;
    for (int packet = 1; packet < capture.packets(); packet++) {
      int k = 0;
      while (k < means.length && capture.gain(packet, k) == capture.gain(packet - 1, k)) {
        k++;
      }
      repeats += k == means.length ? 1 : 0;
    }
    return repeats;
  }

  /** The share of all the gain that the strongest packet holds. */
  double strongestShare() {
    double strongest = 0;
    double total = 0;
    for (int packet = 0; packet < capture.packets(); packet++) {
      double sum = 0;
      for (int k = 0; k < means.length; k++) {
        sum += capture.gain(packet, k);
      }
      strongest = Math.max(strongest, sum);
      total += sum;
    }
    return strongest / total;
  }

  private double score(int packet, int subcarrier) {
    return (capture.gain(packet, subcarrier) - means[subcarrier]) / deviations[subcarrier];
  }
}
