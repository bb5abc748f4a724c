package org.hushwatt.modem.ofdm;

import java.util.Random;

/**
 * The known symbols that start a burst. First comes a chirp that repeats with the FFT's period, so
 * a search finds it in any block of samples and at any small frequency offset. Pseudo-random
 * reference symbols follow, which tell where the chirp ended and the offset's whole sub-carriers.
 */
public final class BurstPreamble {
  private final Numerology numerology;
  private final int chirps;
  private final double[][] symbols;

  private BurstPreamble(Numerology numerology, int chirps, int references, long seed) {
    this.numerology = numerology;
    this.chirps = chirps;
    int[] bins = numerology.bins();
    symbols = new double[chirps + references][];
    for (int index = 0; index < chirps; index++) {
      symbols[index] = chirp(bins, index);
    }
    Random random = new Random(seed);
    for (int index = chirps; index < symbols.length; index++) {
      symbols[index] = Tones.known(bins.length, random);
    }
  }

  public static BurstPreamble ofFrame(Numerology numerology) {
    return new BurstPreamble(numerology, 5, 2, 0x6672616d65L);
  }

  /** Longer, so that it is found at an eavesdropper too weak to hear a frame. */
  public static BurstPreamble ofSounding(Numerology numerology) {
    return new BurstPreamble(numerology, 33, 16, 0x736f756e64L);
  }

  public Numerology numerology() {
    return numerology;
  }

  /** How many of the symbols are chirps. */
  public int chirps() {
    return chirps;
  }

  /** The number of symbols. */
  public int length() {
    return symbols.length;
  }

  /** One symbol's values, each of power 1; not to be changed. */
  public double[] symbol(int index) {
    return symbols[index];
  }

  /** The first symbol's values, continued to any bins. */
  public double[] chirp(int[] bins) {
    return chirp(bins, 0);
  }

  private double[] chirp(int[] bins, int index) {
    double[] tones = new double[2 * bins.length];
    for (int i = 0; i < bins.length; i++) {
      // The second term continues the chirp through each prefix.
      double sweep = -Math.PI * bins[i] * bins[i] / (numerology.fullSubcarriers() + 1);
      double phase =
          sweep + 2 * Math.PI * bins[i] * index * Numerology.PREFIX / numerology.fftSize();
      tones[2 * i] = Math.cos(phase);
      tones[2 * i + 1] = Math.sin(phase);
    }
    return tones;
  }
}
