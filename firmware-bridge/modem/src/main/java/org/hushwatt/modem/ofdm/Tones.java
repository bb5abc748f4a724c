package org.hushwatt.modem.ofdm;

import java.util.Arrays;
import java.util.Random;

/** Arithmetic on a symbol's complex values, one for each of some FFT bins. */
public final class Tones {
  private Tones() {}

  /** Multiplies the value in bin k by e^(j (phase + slope k)). The bins must rise. */
  public static void rotate(double[] tones, int[] bins, double phase, double slope) {
    double stepRe = Math.cos(slope);
    double stepIm = Math.sin(slope);
    int bin = bins[0];
    double re = Math.cos(phase + slope * bin);
    double im = Math.sin(phase + slope * bin);
    for (int i = 0; i < bins.length; i++) {
      for (; bin < bins[i]; bin++) {
        double next = re * stepRe - im * stepIm;
        im = re * stepIm + im * stepRe;
        re = next;
      }
      double turned = tones[2 * i] * re - tones[2 * i + 1] * im;
      tones[2 * i + 1] = tones[2 * i] * im + tones[2 * i + 1] * re;
      tones[2 * i] = turned;
    }
  }

  /** Each value of {@code a} times the conjugate of that of {@code b}. */
  public static double[] timesConjugate(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i += 2) {
      product[i] = a[i] * b[i] + a[i + 1] * b[i + 1];
      product[i + 1] = a[i + 1] * b[i] - a[i] * b[i + 1];
    }
    return product;
  }

  /** The squared magnitude of value {@code i}. */
  public static double power(double[] tones, int i) {
    return tones[2 * i] * tones[2 * i] + tones[2 * i + 1] * tones[2 * i + 1];
  }

  /** The sum of all squared magnitudes. */
  public static double energy(double[] tones) {
    double sum = 0;
    for (double part : tones) {
      sum += part * part;
    }
    return sum;
  }

  /** Pseudo-random QPSK values of power 1, the same on every JDK. */
  public static double[] known(int count, Random random) {
    double[] tones = new double[2 * count];
    Arrays.setAll(tones, i -> random.nextBoolean() ? Math.sqrt(0.5) : -Math.sqrt(0.5));
    return tones;
  }
}
