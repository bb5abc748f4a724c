package org.hushwatt.modem.ofdm;

import java.util.stream.IntStream;

/**
 * The OFDM grid for a number of sub-carriers. They fill at most 13/16 of a band that is then
 * oversampled by 2, and leave out the centre.
 */
public record Numerology(int subcarriers) {
  public static final int MIN_SUBCARRIERS = 48;
  public static final int MAX_SUBCARRIERS = 832;

  /** The cyclic prefix in samples. Echoes must arrive within it. */
  public static final int PREFIX = 32;

  public Numerology {
    if (subcarriers < MIN_SUBCARRIERS || subcarriers > MAX_SUBCARRIERS) {
      throw new IllegalArgumentException(
          subcarriers + " sub-carriers; expected " + MIN_SUBCARRIERS + " to " + MAX_SUBCARRIERS);
    }
  }

  /** The samples of a symbol, without its prefix. */
  public int fftSize() {
    int size = 128;
    while (mostSubcarriers(size) < subcarriers) {
      size *= 2;
    }
    return size;
  }

  /** The most sub-carriers that use this FFT size. */
  public int fullSubcarriers() {
    return mostSubcarriers(fftSize());
  }

  /** The samples of a symbol, with its prefix. */
  public int symbolSamples() {
    return fftSize() + PREFIX;
  }

  /** Each sub-carrier's FFT bin, rising, and negative below the centre. */
  public int[] bins() {
    int below = subcarriers / 2;
    return IntStream.range(0, subcarriers)
        .map(i -> i < below ? i - below : i - below + 1)
        .toArray();
  }

  /** Every bin of the FFT, guard bands included, in the same order. */
  public int[] allBins() {
    return IntStream.range(-fftSize() / 2, fftSize() / 2).toArray();
  }

  private static int mostSubcarriers(int fftSize) {
    return fftSize * 13 / 32;
  }
}
