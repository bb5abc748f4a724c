package org.hushwatt.modem.frame;

import java.util.stream.DoubleStream;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Pam;

/** The sender's model of the receiver: what it can find and decode. It has no part in secrecy. */
public final class DecodingLimits {
  /** The preamble is found reliably if the sub-carriers' signal-to-noise ratios add up to this. */
  private static final double WEAKEST_PREAMBLE = 40;

  /** The header's distance from capacity, with the error of the preamble's channel estimate. */
  private static final double HEADER_GAP_DB = 3.2;

  /** The code's distance from capacity is the sum of these, fitted to a frame loss of under 1%. */
  private static final double CODE_GAP_DB = 0.62;

  private static final double GAP_PER_BIT_DB = 0.03;
  private static final double GAP_OVER_ROOT_LENGTH_DB = 28;

  /** The code is weaker at low rates; this much is added for each 1 of rate below a half. */
  private static final double LOW_RATE_GAP_DB = 1.0;

  /** An error of estimation lasts a whole frame, so it does more harm than as much noise. */
  private static final double ERROR_WEIGHT = 1.2;

  /** The clock error that is allowed for. It makes neighbouring sub-carriers interfere. */
  private static final double CLOCK_ERROR = 20e-6;

  /** Other distortion that is allowed for, over the signal's power. */
  private static final double DISTORTION = 1e-4;

  private DecodingLimits() {}

  /**
   * How often the header must be sent at this total power; above the most, if nothing is enough.
   */
  static int headerRepeats(FrameLayout layout, double power, double[] gains) {
    double each = power / gains.length;
    double rate = FrameHeader.bits(gains.length) / (2.0 * gains.length * layout.headerSymbols());
    int repeats = 1;
    if (!(each * DoubleStream.of(gains).sum() >= WEAKEST_PREAMBLE)) {
      return FrameLayout.MAX_REPEATS + 1;
    }
    for (; repeats <= FrameLayout.MAX_REPEATS; repeats++) {
      double boost = repeats * each / Math.pow(10, HEADER_GAP_DB / 10);
      if (DoubleStream.of(gains).map(gain -> Pam.of(1).information(boost * gain)).sum()
          >= rate * gains.length) {
        break;
      }
    }
    return repeats;
  }

  /** The information bits that the receiver can decode, allowing for its errors of estimation. */
  static double bits(
      FrameLayout layout, int repeats, byte[] loading, double[] powers, double[] gains) {
    int symbols = layout.dataSymbols(repeats);
    int training = layout.trainingSymbols(repeats);

    int[] bins = layout.numerology().bins();
    double meanSnr = 0;
    for (int i = 0; i < bins.length; i++) {
      meanSnr += powers[i] * gains[i] / bins.length;
    }
    // The preamble and header give the phase, at their even power and smoothed over sub-carriers.
    double evenPower = DoubleStream.of(powers).sum() / bins.length;
    double evenSymbols = layout.headerStart(repeats) / smoothedShare(layout.numerology());
    double[] effective = new double[bins.length];
    for (int i = 0; i < bins.length; i++) {
      if (loading[i] > 0) {
        Pam pam = Pam.of(loading[i]);
        double snr = powers[i] * gains[i];
        double amplitudeError = 1 / (2 * training + 1 / powerEstimateError(pam, snr, symbols));
        double phaseError = 0.5 / (training + evenSymbols * evenPower / powers[i]);
        double trackingError = 2 * snr / (meanSnr * bins.length * training);
        double leak = Math.pow(Math.PI * bins[i] * CLOCK_ERROR, 2) / 3 + DISTORTION;
        double error = ERROR_WEIGHT * (amplitudeError + phaseError + trackingError);
        effective[i] = Math.max(0, snr - error) / (1 + error + leak * Math.max(snr, meanSnr));
      }
    }
    int coded = FramePlan.codedBits(loading, symbols);
    double meanBits =
        coded / (2.0 * symbols * DoubleStream.of(powers).filter(power -> power > 0).count());
    double gap =
        CODE_GAP_DB + GAP_PER_BIT_DB * meanBits + GAP_OVER_ROOT_LENGTH_DB / Math.sqrt(coded);
    double rate = 2 * symbols * information(loading, effective, gap) / coded;
    return rate >= 0.5
        ? rate * coded
        : 2 * symbols * information(loading, effective, gap + LOW_RATE_GAP_DB * (0.5 - rate));
  }

  /** The bitwise mutual information of one real dimension of each sub-carrier, added up. */
  private static double information(byte[] loading, double[] snrs, double gapDb) {
    double gap = Math.pow(10, gapDb / 10);
    double sum = 0;
    for (int i = 0; i < loading.length; i++) {
      sum += loading[i] > 0 ? Pam.of(loading[i]).information(snrs[i] / gap) : 0;
    }
    return sum;
  }

  /** The variance, over the noise, of an amplitude that is estimated from the data's mean power. */
  public static double powerEstimateError(Pam pam, double snr, int symbols) {
    double noiseUncertainty = 0.002;
    return ((pam.powerVariance() * snr * snr + 2 * snr + 1) / symbols + noiseUncertainty)
        / (4 * snr);
  }

  /**
   * About how much of the noise is left in a channel estimate that is smoothed over sub-carriers.
   */
  private static double smoothedShare(Numerology numerology) {
    return (Numerology.PREFIX + 4.0) / numerology.fftSize() + 8.0 / numerology.subcarriers();
  }
}
