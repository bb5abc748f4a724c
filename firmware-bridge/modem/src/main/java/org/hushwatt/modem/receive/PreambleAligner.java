package org.hushwatt.modem.receive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.BurstPreamble;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;

/**
 * Settles what the chirp leaves open: which period was its first, the whole sub-carriers of the
 * frequency offset, and where the FFT window catches the least of the neighbouring symbols.
 */
final class PreambleAligner {
  /** The largest frequency offset, in whole sub-carriers. */
  static final int MOST_OFFSET = 8;

  /** In noise, each trial's match is exponentially distributed with a mean of 1. */
  private static final double LEAST_MATCH = 9;

  private static final double CERTAIN_MATCH = 22;

  /** A wrong period overlaps too little of a symbol to reach this share of a perfect match. */
  private static final double PLAIN_SHARE = 0.25;

  private final BurstPreamble preamble;
  private final Numerology numerology;
  private final SampleWindow window;
  private final Fourier fourier;
  private final int size;
  private final int[] bins;
  private final int[] wideBins;

  /** The reference symbols, each times the chirp's conjugate. */
  private final double[][] references;

  /** Keeps an echo's side lobes from passing for echoes. */
  private final double[] taper;

  /** The values of e^(j 2π t / size). */
  private final double[] circle;

  PreambleAligner(BurstPreamble preamble, SampleWindow window, Fourier fourier) {
    this.preamble = preamble;
    this.window = window;
    this.fourier = fourier;
    numerology = preamble.numerology();
    size = numerology.fftSize();
    bins = numerology.bins();
    wideBins =
        IntStream.rangeClosed(bins[0] - MOST_OFFSET, bins[bins.length - 1] + MOST_OFFSET).toArray();
    references =
        IntStream.range(preamble.chirps(), preamble.length())
            .mapToObj(index -> Tones.timesConjugate(preamble.symbol(index), preamble.symbol(0)))
            .toArray(double[][]::new);
    circle = fourier.toSamples(new double[] {1, 0}, new int[] {1});
    taper = new double[bins.length];
    Arrays.setAll(taper, i -> Math.sin(Math.PI * (i + 0.5) / bins.length));
  }

  /**
   * Aligns to a chirp that was seen in some blocks; empty if no reference symbols follow it.
   *
   * @param delay of its echoes within a block
   * @param fraction the frequency offset, less its whole sub-carriers
   */
  Optional<PreambleSearch.Found> align(long start, int blocks, int delay, double fraction) {
    long origin = start + delay - Numerology.PREFIX / 2;
    SymbolReader reader = new SymbolReader(window, fourier, numerology, origin, fraction);
    double[] chirp = new double[2 * wideBins.length];
    for (int block = 0; block < blocks; block++) {
      double[] tones = reader.at(start + (long) block * size, (int) (start - origin), wideBins);
      Arrays.setAll(chirp, i -> chirp[i] + tones[i]);
    }
    double best = 0;
    long bestStart = 0;
    int bestOffset = 0;
    int spare = preamble.chirps() * numerology.symbolSamples() / size - blocks;
    double plain = Math.max(CERTAIN_MATCH, PLAIN_SHARE * references.length * bins.length);
    // The periods from -spare - blocks / 2 - 1 to blocks / 2, from the middle outwards.
    int periods = spare + 2 * (blocks / 2) + 2;
    for (int step = 0; step < periods && best <= plain; step++) {
      int period = blocks / 2 - periods / 2 + (step + 1) / 2 * (step % 2 == 0 ? -1 : 1);
      long first = origin + (long) period * size;
      List<double[]> heard = new ArrayList<>();
      for (int index = preamble.chirps(); index < preamble.length(); index++) {
        heard.add(
            Tones.timesConjugate(
                reader.at(first + (long) index * numerology.symbolSamples(), 0, wideBins), chirp));
      }
      for (int whole = -MOST_OFFSET; whole <= MOST_OFFSET; whole++) {
        double match = match(heard, whole);
        if (match > best) {
          best = match;
          bestStart = first;
          bestOffset = whole;
        }
      }
    }
    if (best < LEAST_MATCH) {
      return Optional.empty();
    }
    double offset = fraction + bestOffset;
    // A chirp that is higher by one sub-carrier looks earlier by the time it takes to sweep one.
    long coarse = bestStart + Math.round(offset * size / (numerology.fullSubcarriers() + 1));
    long fine = coarse + lateness(new SymbolReader(window, fourier, numerology, coarse, offset));
    return Optional.of(
        new PreambleSearch.Found(
            new SymbolReader(window, fourier, numerology, fine, offset), best > CERTAIN_MATCH));
  }

  /** How well the reference symbols, each times the chirp's conjugate, fit this whole offset. */
  private double match(List<double[]> heard, int whole) {
    double[] sum = new double[2];
    double energy = 0;
    for (int index = 0; index < heard.size(); index++) {
      double[] known = references[index];
      double[] tones = heard.get(index);
      double re = 0;
      double im = 0;
      for (int i = 0; i < bins.length; i++) {
        int at = bins[i] + whole - wideBins[0];
        re += tones[2 * at] * known[2 * i] + tones[2 * at + 1] * known[2 * i + 1];
        im += tones[2 * at + 1] * known[2 * i] - tones[2 * at] * known[2 * i + 1];
        energy += Tones.power(tones, at);
      }
      int turn = 2 * ((-whole * index * Numerology.PREFIX) & (size - 1));
      sum[0] += re * circle[turn] - im * circle[turn + 1];
      sum[1] += re * circle[turn + 1] + im * circle[turn];
    }
    return energy > 0 ? Tones.power(sum, 0) / energy : 0;
  }

  /** How much later the window should start for the echoes to lie in the middle of the prefix. */
  private int lateness(SymbolReader reader) {
    double[] channel = new double[2 * bins.length];
    for (int index = 0; index < preamble.length(); index++) {
      double[] matched =
          Tones.timesConjugate(reader.symbol(index, 0, bins), preamble.symbol(index));
      for (int i = 0; i < channel.length; i++) {
        channel[i] += matched[i] * taper[i / 2];
      }
    }
    double[] echoes = fourier.toSamples(channel, bins);
    double[] profile = new double[size];
    Arrays.setAll(profile, delay -> Tones.power(echoes, delay));
    double[] sorted = profile.clone();
    Arrays.sort(sorted);
    double floor = 16 * sorted[size / 4];
    int half = Numerology.PREFIX / 2;
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int late = -half; late <= half; late++) {
      double cost = 1e-6 * floor * late * late;
      for (int delay = -Numerology.PREFIX; delay <= 2 * Numerology.PREFIX; delay++) {
        double excess = profile[delay & (size - 1)] - floor;
        if (excess > 0) {
          int distance = Math.abs(delay - late - half);
          cost += excess * (Math.max(0, distance - half + 3) + 1e-4 * distance * distance);
        }
      }
      if (cost < least) {
        least = cost;
        best = late;
      }
    }
    return best;
  }
}
