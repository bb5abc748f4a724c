package org.hushwatt.modem.ofdm;

import java.util.List;
import java.util.stream.IntStream;

/** Gray-labelled pulse-amplitude modulation of one real dimension, with a mean square of 1. */
public final class Pam {
  public static final int MAX_BITS = 6;

  private static final List<Pam> BY_BITS =
      IntStream.rangeClosed(1, MAX_BITS).mapToObj(Pam::new).toList();
  private static final double STEP_DB = 0.5;
  private static final double FARTHEST_DEVIATIONS = 7;

  private final int bits;
  private final double[] amplitudes;
  private final double lowestDb;

  /** By steps from {@link #lowestDb}; 0 until first needed. Threads that race write the same. */
  private final float[] information;

  private Pam(int bits) {
    this.bits = bits;
    int levels = 1 << bits;
    amplitudes = new double[levels];
    for (int level = 0; level < levels; level++) {
      amplitudes[level ^ (level >> 1)] =
          (2 * level - levels + 1) * Math.sqrt(3.0 / (levels * levels - 1));
    }
    lowestDb = 6 * bits - 30;
    information = new float[(int) ((highestDb() - lowestDb) / STEP_DB) + 2];
  }

  /** The constellation with so many bits, from 1 to {@link #MAX_BITS}. */
  public static Pam of(int bits) {
    return BY_BITS.get(bits - 1);
  }

  /** The amplitude whose label is the bits at this place, least significant first. */
  public double amplitude(byte[] source, int at) {
    int label = 0;
    for (int bit = 0; bit < bits; bit++) {
      label |= source[at + bit] << bit;
    }
    return amplitudes[label];
  }

  /** The variance of a complex symbol's power, when both its dimensions are this constellation. */
  public double powerVariance() {
    double squared = amplitudes.length * amplitudes.length;
    return 0.4 * (squared - 4) / (squared - 1);
  }

  /** The sum of the bits' mutual informations with the output, at this signal-to-noise ratio. */
  public double information(double snr) {
    double steps = (Math.min(10 * Math.log10(snr), highestDb()) - lowestDb) / STEP_DB;
    if (!(steps > 0)) {
      return informationAt(0) * Math.pow(10, steps * STEP_DB / 10);
    }
    int below = (int) steps;
    return informationAt(below)
        + (steps - below) * (informationAt(below + 1) - informationAt(below));
  }

  /** Above this ratio, in dB, errors are too rare to matter. */
  double highestDb() {
    return 6 * bits + 8;
  }

  double peak() {
    return -amplitudes[0];
  }

  /**
   * For each bit b and value v, at 2 b + v: Σ exp(-snr (y - x)² / 2) over the x with that value.
   */
  double[] likelihoods(double y, double snr) {
    double[] sums = new double[2 * bits];
    for (int label = 0; label < amplitudes.length; label++) {
      double exponent = snr * (y - amplitudes[label]) * (y - amplitudes[label]) / 2;
      if (exponent < 50) {
        double weight = Math.exp(-exponent);
        for (int bit = 0; bit < bits; bit++) {
          sums[2 * bit + ((label >> bit) & 1)] += weight;
        }
      }
    }
    return sums;
  }

  private double informationAt(int step) {
    float known = information[step];
    if (known == 0) {
      double snr = Math.pow(10, (lowestDb + step * STEP_DB) / 10);
      double deviation = 1 / Math.sqrt(snr);
      double spacing = deviation / 4;
      double equivocation = 0;
      // The integrand is even, so half of the line is enough.
      for (double y = spacing / 2; y < peak() + FARTHEST_DEVIATIONS * deviation; y += spacing) {
        double[] sums = likelihoods(y, snr);
        for (double sum : sums) {
          equivocation += sum > 0 ? sum * Math.log((sums[0] + sums[1]) / sum) : 0;
        }
      }
      double density = 2 * spacing / (deviation * Math.sqrt(2 * Math.PI) * amplitudes.length);
      known = (float) (bits - equivocation * density / Math.log(2));
      information[step] = known;
    }
    return known;
  }
}
