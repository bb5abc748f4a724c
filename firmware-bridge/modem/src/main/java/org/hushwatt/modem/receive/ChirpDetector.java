package org.hushwatt.modem.receive;

import java.util.Arrays;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Tones;

/**
 * Correlates each block of one FFT's length with a chirp, which gives its echoes by delay. A
 * preamble shows as several blocks in a row with much of their energy at the same few delays. That
 * test is blind to the gain, and works well below the noise.
 */
final class ChirpDetector {
  /** The echoes that are added up lie within so many samples. */
  static final int CLUSTER = 12;

  /** In deviations of the noise. The reference symbols then weed out false alarms. */
  private static final double THRESHOLD = 4.2;

  /** Blocks in a row, from the one at {@code start}, and their strongest cluster of echoes. */
  record Candidate(long start, int delay, double share, double[][] echoes) {}

  private final SampleWindow window;
  private final Fourier fourier;
  private final int size;
  private final int[] bins;
  private final double[] chirp;
  private final double[] block;
  private final double[] profile;
  private final double threshold;

  /** The latest blocks' echoes, each of energy 1 or 0, oldest first. */
  private double[][] echoes;

  /** A detector of so many blocks in a row of the chirp that has these values in these bins. */
  ChirpDetector(SampleWindow window, int size, int[] bins, double[] chirp, int blocks) {
    this.window = window;
    this.size = size;
    this.bins = bins;
    this.chirp = chirp;
    fourier = new Fourier(size);
    block = new double[2 * size];
    profile = new double[size];
    echoes = new double[blocks][2 * size];
    // In noise, a cluster's share is close to gamma-distributed; this is Wilson and Hilferty's
    // quantile.
    double shape = blocks * (CLUSTER * bins.length / (double) size + 0.5);
    threshold =
        Math.pow(1 - 1 / (9 * shape) + THRESHOLD / (3 * Math.sqrt(shape)), 3) * CLUSTER / size;
  }

  /** The share that noise seldom reaches. */
  double threshold() {
    return threshold;
  }

  /** Forgets the blocks so far. */
  void clear() {
    echoes = new double[echoes.length][];
    Arrays.fill(echoes, new double[2 * size]);
  }

  /** Takes in the block at this place, which follows the last one. */
  Candidate take(long place) {
    window.copy(place, block);
    double[] matched = Tones.timesConjugate(fourier.toTones(block, bins), chirp);
    double energy = size * Tones.energy(matched);
    double scale = energy > 0 ? 1 / Math.sqrt(energy) : 0;
    for (int i = 0; i < matched.length; i++) {
      matched[i] *= scale;
    }
    echoes = Arrays.copyOfRange(echoes, 1, echoes.length + 1);
    echoes[echoes.length - 1] = fourier.toSamples(matched, bins);

    Arrays.fill(profile, 0);
    for (double[] each : echoes) {
      for (int delay = 0; delay < size; delay++) {
        profile[delay] += Tones.power(each, delay);
      }
    }
    double cluster = 0;
    for (int delay = 0; delay < CLUSTER; delay++) {
      cluster += profile[delay];
    }
    double most = 0;
    int strongest = 0;
    for (int delay = 0; delay < size; delay++) {
      if (cluster > most) {
        most = cluster;
        strongest = delay;
      }
      cluster += profile[(delay + CLUSTER) & (size - 1)] - profile[delay];
    }
    return new Candidate(
        place - (echoes.length - 1L) * size, strongest, most / echoes.length, echoes);
  }

  /**
   * The carrier's offset to within whole sub-carriers: how far the echoes turn from block to block.
   */
  double offset(Candidate candidate) {
    double[][] blocks = candidate.echoes();
    double[] turns = new double[2 * blocks.length];
    for (int apart = 1; apart < blocks.length; apart++) {
      for (int age = apart; age < blocks.length; age++) {
        double[] late = blocks[age];
        double[] early = blocks[age - apart];
        for (int delay = -CLUSTER / 2; delay < CLUSTER + CLUSTER / 2; delay++) {
          int at = 2 * ((candidate.delay() + delay) & (size - 1));
          turns[2 * apart] += late[at] * early[at] + late[at + 1] * early[at + 1];
          turns[2 * apart + 1] += late[at + 1] * early[at] - late[at] * early[at + 1];
        }
      }
    }
    // The peak of the periodogram, on a grid that is fine enough to refine by a parabola.
    int steps = 64 * blocks.length;
    double[] strength = new double[steps];
    for (int apart = 1; apart < blocks.length; apart++) {
      double stepRe = Math.cos(2 * Math.PI * apart / steps);
      double stepIm = -Math.sin(2 * Math.PI * apart / steps);
      double re = turns[2 * apart];
      double im = turns[2 * apart + 1];
      for (int step = 0; step < steps; step++) {
        strength[step] += re;
        double next = re * stepRe - im * stepIm;
        im = re * stepIm + im * stepRe;
        re = next;
      }
    }
    int best = 0;
    for (int step = 0; step < steps; step++) {
      best = strength[step] > strength[best] ? step : best;
    }
    double before = strength[(best + steps - 1) % steps];
    double after = strength[(best + 1) % steps];
    double bend = 2 * strength[best] - before - after;
    double offset = (best + (bend > 0 ? (after - before) / (2 * bend) : 0)) / steps;
    return offset - Math.rint(offset);
  }
}
