package org.hushwatt.modem.receive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hushwatt.modem.frame.DecodingLimits;
import org.hushwatt.modem.frame.FrameHeader;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.ofdm.Demapper;
import org.hushwatt.modem.ofdm.Pam;
import org.hushwatt.modem.ofdm.Tones;

/**
 * Turns a frame's body into likelihood ratios. The header does not give the powers, so each
 * sub-carrier's amplitude comes from its training symbols and from the data's mean power. Its phase
 * comes from the training symbols and from the smoothed channel. Each pair is weighted by its
 * errors. For one thread.
 */
final class BodyDemodulator {
  /** Unrelated symbols have a mean whose power, times their number, is about their variance. */
  private static final double LEAST_COHERENCE = 2;

  private final FrameLayout layout;
  private final int[] bins;
  private final Demapper.Cache demappers = new Demapper.Cache();
  private float[] ratios = new float[0];

  BodyDemodulator(FrameLayout layout) {
    this.layout = layout;
    bins = layout.numerology().bins();
  }

  /**
   * P(0) / P(1) for each coded bit, in the order of the air; overwritten by the next call. Empty if
   * the training symbols show that no body follows the header.
   */
  Optional<float[]> demodulate(
      FrameHeader header, Synchroniser sync, ChannelSmoother.Response early) {
    byte[] loading = header.loading();
    ToneAverage training = train(header, sync, early);
    ChannelSmoother.Response channel = sync.refresh();
    if (isAbsent(training, loading, channel.noise())) {
      return Optional.empty();
    }
    List<double[]> data = new ArrayList<>();
    double[] energies = new double[bins.length];
    for (int index = layout.headerStart(header.repeats()); index < layout.length(); index++) {
      if (!layout.isTraining(index, header.repeats())) {
        double[] tones = sync.readStraight(index);
        data.add(tones);
        for (int i = 0; i < bins.length; i++) {
          energies[i] += Tones.power(tones, i);
        }
      }
    }
    double[] trainingNoise = ChannelSmoother.pooled(training.variances(), 0);
    double share = (training.count() - 1.0) / (training.count() + channel.symbols() - 2);
    double[] inverse = new double[2 * bins.length];
    Demapper[] byTone = new Demapper[bins.length];
    for (int i = 0; i < bins.length; i++) {
      if (loading[i] > 0) {
        double noise = share * trainingNoise[i] + (1 - share) * channel.noise()[i];
        double snr =
            equalise(
                i,
                Pam.of(loading[i]),
                energies[i] / data.size(),
                data.size(),
                training,
                channel,
                noise,
                inverse);
        byTone[i] = demappers.get(loading[i], snr);
      }
    }
    return Optional.of(demap(data, inverse, byTone, header.size(layout).coded()));
  }

  /** Tracks the clocks through the training symbols, and averages the channel that they show. */
  private ToneAverage train(
      FrameHeader header, Synchroniser sync, ChannelSmoother.Response channel) {
    // The loading tells each sub-carrier's strength to within 3 dB, which is enough for a weight.
    double[] expected = new double[2 * bins.length];
    for (int i = 0; i < expected.length; i++) {
      double snr = plannedRatio(header.loading()[i / 2]);
      double power =
          Tones.power(channel.values(), i / 2) + channel.errorShare() * channel.noise()[i / 2];
      expected[i] = channel.values()[i] * Math.sqrt(snr * channel.noise()[i / 2] / power);
    }
    Map<Integer, double[]> matched = new TreeMap<>();
    for (int index = layout.headerStart(header.repeats()); index < layout.length(); index++) {
      if (layout.isTraining(index, header.repeats())) {
        double[] tones = Tones.timesConjugate(sync.read(index, bins), layout.known(index));
        sync.tracker().observe(index, tones, expected, channel.noise());
        matched.put(index, tones);
      }
    }
    sync.tracker().followWander();
    ToneAverage training = new ToneAverage(bins.length);
    matched.forEach(
        (index, tones) -> training.add(sync.tracker().straightened(index, tones, bins)));
    return training;
  }

  /**
   * Whether the training symbols have no more in common than chance gives, on the sub-carriers that
   * were planned to be well above the noise.
   */
  private static boolean isAbsent(ToneAverage training, byte[] loading, double[] noise) {
    double[] variances = training.variances();
    double common = 0;
    double spread = 0;
    for (int i = 0; i < loading.length; i++) {
      if (loading[i] > 1) {
        common += training.count() * Tones.power(training.mean(), i) / noise[i];
        spread += variances[i] / noise[i];
      }
    }
    return common < LEAST_COHERENCE * spread;
  }

  private static double plannedRatio(int bits) {
    return bits == 0 ? 0 : (1 << (2 * bits - 1)) - 1;
  }

  /** Sets the factor that turns sub-carrier i into PAM amplitudes, and returns their SNR. */
  private static double equalise(
      int i,
      Pam pam,
      double meanPower,
      int symbols,
      ToneAverage training,
      ChannelSmoother.Response channel,
      double noise,
      double[] inverse) {
    double[] trained = training.mean();
    double byTraining = Math.sqrt(Tones.power(trained, i)) * training.count();
    double bySmoothing = Math.sqrt(Tones.power(channel.values(), i)) / channel.errorShare();
    double re = byTraining * trained[2 * i] + bySmoothing * channel.values()[2 * i];
    double im = byTraining * trained[2 * i + 1] + bySmoothing * channel.values()[2 * i + 1];
    double length = Math.hypot(re, im);
    if (!(length > 0)) {
      return 0;
    }
    double ofTraining = (trained[2 * i] * re + trained[2 * i + 1] * im) / length;
    double signal = Math.max(meanPower - noise, 0.02 * noise);
    double powerWeight = 1 / DecodingLimits.powerEstimateError(pam, signal / noise, symbols);
    double trainingWeight = 2.0 * training.count();
    double amplitude =
        Math.max(
            0.1 * Math.sqrt(noise),
            (powerWeight * Math.sqrt(signal) + trainingWeight * ofTraining)
                / (powerWeight + trainingWeight));
    inverse[2 * i] = Math.sqrt(2) * re / length / amplitude;
    inverse[2 * i + 1] = -Math.sqrt(2) * im / length / amplitude;
    return amplitude * amplitude / (noise * (1 + 1 / (powerWeight + trainingWeight)));
  }

  private float[] demap(List<double[]> data, double[] inverse, Demapper[] byTone, int coded) {
    if (ratios.length < coded) {
      ratios = new float[coded];
    }
    int at = 0;
    for (double[] tones : data) {
      for (int i = 0; i < byTone.length; i++) {
        if (byTone[i] != null) {
          at =
              byTone[i].demap(
                  tones[2 * i] * inverse[2 * i] - tones[2 * i + 1] * inverse[2 * i + 1],
                  ratios,
                  at);
          at =
              byTone[i].demap(
                  tones[2 * i] * inverse[2 * i + 1] + tones[2 * i + 1] * inverse[2 * i],
                  ratios,
                  at);
        }
      }
    }
    return ratios;
  }
}
