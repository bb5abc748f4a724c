package org.hushwatt.modem.channel;

import static org.hushwatt.modem.channel.HeardSounding.CYCLE;
import static org.hushwatt.modem.channel.HeardSounding.LOUD;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Tones;

/**
 * Finds the energy that a recorder or a transmitter took from a sounding's peaks, gently or not.
 * Both tests fit y = x (1 − ε |x|²) for an x of mean square 1, which loses 4 ε of its energy.
 */
final class Clipping {
  /** The ε from which a recording is refused. */
  private static final double MOST = 0.015;

  /** The ε that the tests may find in a clean recording. */
  private static final double CHANCE = 0.002;

  /** Twice the loss, in case the curve is not the one that is fitted. */
  private static final double ALLOWANCE = 8;

  /** The response times of a gain control that are tried, in samples. */
  private static final double[] RESPONSES = {8, 32};

  /** A response time between those, or a narrow signal, shows only part of the depth. */
  private static final double DEPTH_ALLOWANCE = 1.5;

  private static final double MOST_HIDDEN = 2;

  private final HeardSounding sounding;
  private final Fourier fourier;
  private final int[] all;
  private final int[] inBand;

  Clipping(HeardSounding sounding) {
    this.sounding = sounding;
    fourier = new Fourier(sounding.numerology().fftSize());
    all = sounding.numerology().allBins();
    inBand = sounding.inBand();
  }

  /**
   * The factor that makes up for a little clipping in the recorder; more is refused. Noise and a
   * sum of many tones are Gaussian, with E |y|⁴ = 2 (E |y|²)², and clipping takes 8 ε from the 2.
   */
  double inRecorder(double[] quiet) {
    double usual = HeardSounding.median(IntStream.of(inBand).mapToDouble(i -> quiet[i]).toArray());
    double[] loud =
        NoiseFloor.meanPowers(
            IntStream.of(sounding.loud()).mapToObj(i -> sounding.heard()[i]).toList(), 0);
    // A steady tone is not Gaussian, so a bin that one fills is left out.
    boolean[] kept = new boolean[all.length];
    double total = 0;
    double tones = 0;
    for (int i = 0; i < all.length; i++) {
      kept[i] = quiet[i] < 3 * usual || quiet[i] < 0.1 * loud[i];
      total += kept[i] ? loud[i] : 0;
      tones += kept[i] ? Math.pow(loud[i] - quiet[i], 2) : 0;
    }
    double[] ratios = new double[sounding.cycles()];
    for (int cycle = 0; cycle < ratios.length; cycle++) {
      double second = Double.MIN_NORMAL;
      double fourth = 0;
      for (int place = 0; place < LOUD; place++) {
        double[] heard = sounding.heard()[cycle * CYCLE + place].clone();
        Arrays.setAll(heard, i -> kept[i / 2] ? heard[i] : 0);
        double[] samples = fourier.toSamples(heard, all);
        for (int i = 0; i < all.length; i++) {
          double power = Tones.power(samples, i);
          second += power;
          fourth += power * power;
        }
      }
      ratios[cycle] = fourth / second / second * LOUD * all.length;
    }
    // The median, so that bursts of interference cannot hide it.
    double bend = (2 - tones / total / total - HeardSounding.median(ratios)) / 8;
    return allowance(bend, 0, "the recording is clipped", "lower the recorder's gain");
  }

  /**
   * The same for the transmitter. Echoes hide that from the other test, but the distortion that it
   * would add is known, and is looked for in what the channel's model leaves.
   *
   * @param explained each symbol as the model has it
   */
  double inTransmitter(double[][] explained, double[][] left, double[] noise) {
    int[] bins = sounding.numerology().bins();
    double along = 0;
    double square = 0;
    double energy = Double.MIN_NORMAL;
    for (int index : sounding.loud()) {
      double[] sent = Sounding.part(sounding.sent()[index], inBand);
      double[] samples = fourier.toSamples(sent, bins);
      for (int i = 0; i < all.length; i++) {
        double excess = Tones.power(samples, i) / bins.length - 2;
        samples[2 * i] *= excess;
        samples[2 * i + 1] *= excess;
      }
      double[] added = Tones.timesConjugate(fourier.toTones(samples, bins), sent);
      double[] model = Sounding.part(explained[index], inBand);
      double[] found = Tones.timesConjugate(Sounding.part(left[index], inBand), model);
      double sum = 0;
      for (int i = 0; i < bins.length; i++) {
        sum +=
            (found[2 * i] * added[2 * i] + found[2 * i + 1] * added[2 * i + 1]) / noise[inBand[i]];
        energy += Tones.power(model, i) * Tones.power(added, i) / noise[inBand[i]];
      }
      along += sum;
      square += sum * sum;
    }
    return allowance(
        -along / energy,
        Math.sqrt(square) / energy,
        "the sounding was clipped, in the transmitter or the recorder",
        "lower their gains");
  }

  /**
   * The same for a gain control so fast that it has recovered before a silence shows it. A gain of
   * P^−d at a recent power P leaves a ripple that follows the envelope, and hides (loud / quiet)^d.
   */
  double inGainControl(double[][] explained, double[][] left, double[] quiet) {
    double loud = 0;
    double[][] sums = new double[RESPONSES.length][3];
    for (int index : sounding.loud()) {
      double[] model = fourier.toSamples(explained[index], all).clone();
      double[] found = fourier.toSamples(left[index], all);
      double mean = Tones.energy(model) / all.length + Double.MIN_NORMAL;
      loud += Tones.energy(explained[index]) / sounding.loud().length;
      for (int each = 0; each < RESPONSES.length; each++) {
        double recent = mean;
        double along = 0;
        for (int i = 0; i < all.length; i++) {
          double ripple = recent / mean - 1;
          along += ripple * (found[2 * i] * model[2 * i] + found[2 * i + 1] * model[2 * i + 1]);
          sums[each][2] += ripple * ripple * Tones.power(model, i);
          recent += (Tones.power(model, i) - recent) / RESPONSES[each];
        }
        sums[each][0] += along;
        sums[each][1] += along * along;
      }
    }
    double depth = 0;
    for (double[] sum : sums) {
      double found = -sum[0] > 4 * Math.sqrt(sum[1]) ? -2 * sum[0] / sum[2] : 0;
      depth = Math.max(depth, found);
    }
    double hidden = Math.pow(1 + loud / DoubleStream.of(quiet).sum(), DEPTH_ALLOWANCE * depth);
    if (hidden > MOST_HIDDEN) {
      throw new DamagedSounding(
          "the recorder's gain follows the signal, or it is overloaded",
          "turn automatic gain control off, and set a gain at which no peak clips");
    }
    return hidden;
  }

  private static double allowance(double bend, double deviation, String cause, String remedy) {
    if (bend > Math.max(MOST, 5 * deviation)) {
      throw new DamagedSounding(cause, remedy);
    }
    return 1 + ALLOWANCE * Math.max(0, bend - Math.max(CHANCE, deviation));
  }
}
