package org.hushwatt.modem.channel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Numerology;

/**
 * The gains that the leakage bound needs. They are above her gains at the sub-carriers themselves:
 * she keeps the prefix too, and a symbol's edges spread each tone into her better frequencies.
 */
public final class EavesdropperGains {
  private EavesdropperGains() {}

  /** For an eavesdropper whose antennas together hear no frequency better than {@code cap}. */
  public static double[] capped(Numerology numerology, double cap) {
    double[] gains = new double[numerology.subcarriers()];
    Arrays.fill(gains, cap * numerology.symbolSamples() / numerology.fftSize());
    return gains;
  }

  /**
   * The most that her mean gain over the whole band can be, given only the gains of the bound. The
   * edges of K symbols together put at least 0.46 K / N of one's energy on every frequency.
   */
  public static double mostWideband(Numerology numerology, double[] gains) {
    return Arrays.stream(gains).average().orElseThrow() * numerology.fftSize() / 0.46;
  }

  /**
   * For a measured one: Σ (N + L - |τ|) / N × ρ(τ) × e^(-j 2π bin τ / N) over the lags τ, where ρ
   * is the autocorrelation of her impulse response. That is the energy that she gets of one symbol.
   *
   * @param spectrum her gain in every bin, in the order of {@link Numerology#allBins}; exact for an
   *     impulse response shorter than half an FFT
   */
  public static double[] measured(Numerology numerology, Fourier fourier, double[] spectrum) {
    int size = numerology.fftSize();
    double[] tones = new double[2 * size];
    for (int i = 0; i < size; i++) {
      tones[2 * i] = spectrum[i];
    }
    double[] correlation = fourier.toSamples(tones, numerology.allBins());
    for (int i = 0; i < correlation.length; i++) {
      int lag = Math.min(i / 2, size - i / 2);
      correlation[i] *= (numerology.symbolSamples() - lag) / (double) size;
    }
    double[] spread = fourier.toTones(correlation, numerology.bins());
    return IntStream.range(0, numerology.subcarriers()).mapToDouble(i -> spread[2 * i]).toArray();
  }
}
