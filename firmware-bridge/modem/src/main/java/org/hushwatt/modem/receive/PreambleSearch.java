package org.hushwatt.modem.receive;

import java.util.Arrays;
import java.util.Optional;
import org.hushwatt.modem.ofdm.BurstPreamble;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Tones;

/**
 * Finds preambles in a stream. Each block of one FFT's length is correlated with the chirp, which
 * gives its echoes by delay. A preamble shows as several blocks in a row with much of their energy
 * at the same few delays. That test is blind to the gain, and works well below the noise.
 */
public final class PreambleSearch {
  /** The echoes that are added up lie within so many samples. */
  private static final int CLUSTER = 12;

  /** In deviations of the noise. The reference symbols then weed out false alarms. */
  private static final double THRESHOLD = 4.2;

  /** Neither noise nor another signal puts this share of several blocks in one cluster. */
  private static final double CLEAR_SHARE = 0.3;

  private final BurstPreamble preamble;
  private final SampleWindow window;
  private final Fourier fourier;
  private final PreambleAligner aligner;
  private final int size;
  private final int[] bins;
  private final double[] block;
  private final double threshold;

  /** The latest blocks' echoes, each of energy 1 or 0, in a ring. */
  private final double[][] echoes;

  private long next;
  private int count;
  private boolean sawClearChirp;

  public PreambleSearch(BurstPreamble preamble, SampleWindow window) {
    this.preamble = preamble;
    this.window = window;
    size = preamble.numerology().fftSize();
    bins = preamble.numerology().bins();
    fourier = new Fourier(size);
    aligner = new PreambleAligner(preamble, window, fourier);
    block = new double[2 * size];
    echoes = new double[preamble.chirps() - 1][];
    // In noise, a cluster's share is close to gamma-distributed; this is Wilson and Hilferty's
    // quantile.
    double shape = echoes.length * (CLUSTER * bins.length / (double) size + 0.5);
    threshold =
        Math.pow(1 - 1 / (9 * shape) + THRESHOLD / (3 * Math.sqrt(shape)), 3) * CLUSTER / size;
    resumeAt(0);
  }

  /**
   * A preamble that was found.
   *
   * @param certain whether noise could not have caused it
   */
  public record Found(SymbolReader reader, boolean certain) {}

  /** Blocks in a row, from the one at {@code start}, and their strongest cluster of echoes. */
  private record Candidate(long start, int delay, double share, double[][] echoes) {}

  /** The next preamble; empty at the end of the stream. */
  public Optional<Found> next() {
    while (window.reaches(next + size)) {
      window.release(next - 3L * preamble.length() * size);
      Candidate best = advance();
      if (best.share() > threshold) {
        for (int since = 0; since < echoes.length; since++) {
          Candidate later = advance();
          if (later.share() > best.share()) {
            best = later;
            since = -1;
          }
          window.release(best.start() - 2L * preamble.length() * size);
        }
        sawClearChirp |= best.share() > Math.max(1.5 * threshold, CLEAR_SHARE);
        Optional<Found> found =
            aligner.align(best.start(), echoes.length, best.delay() + CLUSTER / 2, offset(best));
        if (found.isPresent()) {
          resumeAt(
              Math.max(
                  found.get().reader().place(preamble.chirps()),
                  best.start() + (long) echoes.length * size));
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** Whether a chirp has stood out clearly so far, with or without the right symbols after it. */
  public boolean sawClearChirp() {
    return sawClearChirp;
  }

  /** Goes on from this place in the stream, which is not before the last preamble. */
  public void resumeAt(long place) {
    next = place;
    Arrays.fill(echoes, new double[2 * size]);
  }

  /** Takes in one more block. */
  private Candidate advance() {
    window.copy(next, block);
    next += size;
    double[] matched = Tones.timesConjugate(fourier.toTones(block, bins), preamble.symbol(0));
    double energy = size * Tones.energy(matched);
    double scale = energy > 0 ? 1 / Math.sqrt(energy) : 0;
    for (int i = 0; i < matched.length; i++) {
      matched[i] *= scale;
    }
    echoes[count] = fourier.toSamples(matched, bins);
    count = (count + 1) % echoes.length;

    double[] profile = new double[size];
    double[][] inOrder = new double[echoes.length][];
    for (int age = 0; age < echoes.length; age++) {
      inOrder[age] = echoes[(count + age) % echoes.length];
      for (int delay = 0; delay < size; delay++) {
        profile[delay] += Tones.power(inOrder[age], delay);
      }
    }
    double cluster = Arrays.stream(profile, 0, CLUSTER).sum();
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
        next - (long) echoes.length * size, strongest, most / echoes.length, inOrder);
  }

  /**
   * The carrier's offset to within whole sub-carriers: how far the echoes turn from block to block.
   */
  private double offset(Candidate candidate) {
    double[][] blocks = candidate.echoes();
    double[] turns = new double[2 * blocks.length];
    for (int apart = 1; apart < blocks.length; apart++) {
      for (int age = apart; age < blocks.length; age++) {
        double[] product = Tones.timesConjugate(blocks[age], blocks[age - apart]);
        for (int delay = -CLUSTER / 2; delay < CLUSTER + CLUSTER / 2; delay++) {
          int at = 2 * ((candidate.delay() + delay) & (size - 1));
          turns[2 * apart] += product[at];
          turns[2 * apart + 1] += product[at + 1];
        }
      }
    }
    // The peak of the periodogram, on a grid that is fine enough to refine by a parabola.
    int steps = 64 * blocks.length;
    double[] strength = new double[steps];
    int best = 0;
    for (int step = 0; step < steps; step++) {
      for (int apart = 1; apart < blocks.length; apart++) {
        double angle = 2 * Math.PI * step * apart / steps;
        strength[step] +=
            turns[2 * apart] * Math.cos(angle) + turns[2 * apart + 1] * Math.sin(angle);
      }
      best = strength[step] > strength[best] ? step : best;
    }
    double before = strength[(best + steps - 1) % steps];
    double after = strength[(best + 1) % steps];
    double bend = 2 * strength[best] - before - after;
    double offset = (best + (bend > 0 ? (after - before) / (2 * bend) : 0)) / steps;
    return offset - Math.rint(offset);
  }
}
