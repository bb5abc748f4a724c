package org.hushwatt.modem.channel;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;

/**
 * An emulated channel: echoes within the prefix, a carrier offset and Gaussian noise of variance 1.
 * Its gains are those of a sender whose scale is 1 over the FFT's size. For one thread.
 */
public final class Multipath {
  /** Leaves a few samples of the prefix for the receiver's error of timing. */
  private static final int FITTED_TAPS = 24;

  private final Numerology numerology;
  private final Fourier fourier;
  private final double[] taps;

  /** A channel with these complex taps, one sample apart. */
  public Multipath(Numerology numerology, Fourier fourier, double[] taps) {
    this.numerology = numerology;
    this.fourier = fourier;
    this.taps = taps;
  }

  /** Independent Rayleigh taps of equal mean power, whose gains have this mean. */
  public static Multipath rayleigh(
      Numerology numerology, Fourier fourier, int count, double mean, RandomGenerator random) {
    double[] taps = new double[2 * count];
    Arrays.setAll(taps, i -> random.nextGaussian() * Math.sqrt(mean / taps.length));
    return new Multipath(numerology, fourier, taps);
  }

  /**
   * The echoes that come close to these gains, and have the same mean. They are the start of the
   * minimum-phase response, which has its energy earlier than any other with those gains.
   */
  public static Multipath fitted(Numerology numerology, Fourier fourier, double[] gains) {
    double mean = DoubleStream.of(gains).average().orElseThrow();
    if (!(mean > 0)) {
      return new Multipath(numerology, fourier, new double[2]);
    }
    int size = numerology.fftSize();
    int[] all = numerology.allBins();
    int[] bins = numerology.bins();
    double[] logs =
        DoubleStream.of(gains).map(gain -> 0.5 * Math.log(gain / mean + 1e-4)).toArray();
    int last = bins.length - 1;
    double[] spectrum = new double[2 * size];
    for (int i = 0; i < size; i++) {
      // The guard band goes smoothly from the highest sub-carrier round to the lowest.
      int found = Arrays.binarySearch(bins, all[i]);
      double way =
          Math.floorMod(all[i] - bins[last], size) / (double) (size + bins[0] - bins[last]);
      spectrum[2 * i] =
          found >= 0
              ? logs[found]
              : all[i] == 0
                  ? (logs[-found - 1] + logs[-found - 2]) / 2
                  : logs[last] + (logs[0] - logs[last]) * way;
    }
    double[] cepstrum = fourier.toSamples(spectrum, all);
    for (int i = 2; i < cepstrum.length; i++) {
      cepstrum[i] *= i < size ? 2 : 0;
    }
    double[] response = fourier.toTones(cepstrum, all);
    for (int i = 0; i < response.length; i += 2) {
      double magnitude = Math.exp(response[i]);
      response[i] = magnitude * Math.cos(response[i + 1]);
      response[i + 1] = magnitude * Math.sin(response[i + 1]);
    }
    double[] taps = Arrays.copyOf(fourier.toSamples(response, all), 2 * FITTED_TAPS);
    double fittedMean =
        DoubleStream.of(new Multipath(numerology, fourier, taps).gains()).average().orElseThrow();
    return new Multipath(
        numerology,
        fourier,
        DoubleStream.of(taps).map(tap -> tap * Math.sqrt(mean / fittedMean)).toArray());
  }

  /** The signal-to-noise ratio of each sub-carrier at a power of 1. */
  public double[] gains() {
    return gainsIn(numerology.bins());
  }

  /** The gains that the leakage bound needs, if this is the eavesdropper's channel. */
  public double[] eavesdropperGains() {
    return EavesdropperGains.measured(numerology, fourier, gainsIn(numerology.allBins()));
  }

  /**
   * A burst as it is heard, with {@code quiet} samples of noise before it and after it.
   *
   * @param offset of the carrier, in sub-carriers
   */
  public float[] carry(float[] burst, int quiet, double offset, RandomGenerator random) {
    int count = burst.length / 2;
    float[] re = new float[count + 2 * quiet + taps.length / 2];
    float[] im = new float[re.length];
    echo(burst, quiet, re, im);
    float[] heard = new float[2 * re.length];
    double stepRe = Math.cos(2 * Math.PI * offset / numerology.fftSize());
    double stepIm = Math.sin(2 * Math.PI * offset / numerology.fftSize());
    double turnRe = 1;
    double turnIm = 0;
    for (int i = 0; i < re.length; i++) {
      heard[2 * i] =
          (float) (re[i] * turnRe - im[i] * turnIm + Math.sqrt(0.5) * random.nextGaussian());
      heard[2 * i + 1] =
          (float) (re[i] * turnIm + im[i] * turnRe + Math.sqrt(0.5) * random.nextGaussian());
      double next = turnRe * stepRe - turnIm * stepIm;
      turnIm = turnRe * stepIm + turnIm * stepRe;
      turnRe = next;
    }
    return heard;
  }

  /** Convolves by overlap and add, one FFT at a time. */
  private void echo(float[] burst, int quiet, float[] re, float[] im) {
    int size = numerology.fftSize();
    int step = size - taps.length / 2 + 1;
    int[] all = numerology.allBins();
    double[] conjugate = fourier.toTones(Arrays.copyOf(taps, 2 * size), all);
    Arrays.setAll(conjugate, i -> conjugate[i] * (i % 2 == 0 ? size : -size));
    for (int from = 0; 2 * from < burst.length; from += step) {
      double[] block = new double[2 * size];
      for (int i = 0; i < Math.min(2 * step, burst.length - 2 * from); i++) {
        block[i] = burst[2 * from + i];
      }
      double[] out =
          fourier.toSamples(Tones.timesConjugate(fourier.toTones(block, all), conjugate), all);
      for (int i = 0; i < Math.min(size, re.length - quiet - from); i++) {
        re[quiet + from + i] += (float) out[2 * i];
        im[quiet + from + i] += (float) out[2 * i + 1];
      }
    }
  }

  private double[] gainsIn(int[] bins) {
    int size = numerology.fftSize();
    double[] response = fourier.toTones(Arrays.copyOf(taps, 2 * size), bins);
    return IntStream.range(0, bins.length)
        .mapToDouble(i -> Tones.power(response, i) * size * size)
        .toArray();
  }
}
