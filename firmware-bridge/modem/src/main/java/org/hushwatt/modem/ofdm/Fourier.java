package org.hushwatt.modem.ofdm;

import org.jtransforms.fft.DoubleFFT_1D;

/** Moves between the values in some bins and one period of samples. For one thread. */
public final class Fourier {
  private final int size;
  private final DoubleFFT_1D fft;

  public Fourier(int size) {
    this.size = size;
    fft = new DoubleFFT_1D(size);
  }

  /** The samples Σ tone × e^(j 2π bin t / size), for t from 0 to size - 1. */
  public double[] toSamples(double[] tones, int[] bins) {
    double[] samples = new double[2 * size];
    for (int i = 0; i < bins.length; i++) {
      int at = 2 * (bins[i] & (size - 1));
      samples[at] = tones[2 * i];
      samples[at + 1] = tones[2 * i + 1];
    }
    fft.complexInverse(samples, false);
    return samples;
  }

  /** The inverse of {@link #toSamples}. It overwrites the samples. */
  public double[] toTones(double[] samples, int[] bins) {
    fft.complexForward(samples);
    double[] tones = new double[2 * bins.length];
    double scale = 1.0 / size;
    for (int i = 0; i < bins.length; i++) {
      int at = 2 * (bins[i] & (size - 1));
      tones[2 * i] = samples[at] * scale;
      tones[2 * i + 1] = samples[at + 1] * scale;
    }
    return tones;
  }

  /**
   * Writes symbol number {@code index} of a burst, with its prefix, each tone times its amplitude.
   */
  public void writeSymbol(
      double[] tones, double[] amplitudes, int[] bins, float[] burst, int index) {
    double[] scaled = new double[tones.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = tones[i] * amplitudes[i / 2];
    }
    double[] samples = toSamples(scaled, bins);
    int start = 2 * index * (size + Numerology.PREFIX);
    int body = start + 2 * Numerology.PREFIX;
    for (int i = 0; i < samples.length; i++) {
      burst[body + i] = (float) samples[i];
    }
    System.arraycopy(burst, start + 2 * size, burst, start, 2 * Numerology.PREFIX);
  }
}
