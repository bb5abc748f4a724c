package org.hushwatt.modem.receive;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;

/** Cuts a burst into symbols, taking out a known frequency offset and the receiver's DC offset. */
public final class SymbolReader {
  private final SampleWindow window;
  private final Fourier fourier;
  private final Numerology numerology;
  private final int size;
  private final long start;
  private final double offset;
  private final double[] turn;
  private final double[] block;
  private double constantRe;
  private double constantIm;

  /**
   * A reader whose first FFT window starts at sample {@code start}.
   *
   * @param offset the carrier's, in sub-carriers
   */
  SymbolReader(
      SampleWindow window, Fourier fourier, Numerology numerology, long start, double offset) {
    this.window = window;
    this.fourier = fourier;
    this.numerology = numerology;
    this.start = start;
    this.offset = offset;
    size = numerology.fftSize();
    block = new double[2 * size];
    turn = new double[2 * size];
    Arrays.setAll(turn, i -> 1 - i % 2);
    Tones.rotate(turn, IntStream.range(0, size).toArray(), 0, -2 * Math.PI * offset / size);
  }

  /** A reader for another thread, with its own copy of a span and no DC offset removed. */
  SymbolReader detached(long from, long to) {
    return new SymbolReader(window.excerpt(from, to), new Fourier(size), numerology, start, offset);
  }

  /** The place in the stream of a symbol's FFT window, if the clocks agree. */
  public long place(int index) {
    return start + (long) index * (size + Numerology.PREFIX);
  }

  /** The place after that window. */
  long end(int index) {
    return place(index) + size;
  }

  /** The carrier's offset, in sub-carriers. */
  public double offset() {
    return offset;
  }

  /** Measures the DC offset over so many symbols, and removes it from now on if it stands out. */
  public void removeConstant(int symbols) {
    removeConstant(start, place(symbols));
  }

  /** The same over any span of the stream. */
  void removeConstant(long from, long to) {
    double[] moments = window.moments(from, to);
    double constant = Tones.power(moments, 0);
    // By chance alone, the mean has about the variance of one sample over their number.
    if (constant * (to - Math.max(0, from)) > 16 * (moments[2] - constant)) {
      constantRe = moments[0];
      constantIm = moments[1];
    }
  }

  /**
   * One symbol's values, read through a window {@code late} samples later but as if it were not.
   */
  public double[] symbol(int index, int late, int[] bins) {
    return at(place(index) + late, late, bins);
  }

  /** The same, with a turn of {@code phase + slope × bin} taken out. */
  double[] symbol(int index, int late, int[] bins, double phase, double slope) {
    return at(place(index) + late, late, bins, phase, slope);
  }

  /** The same for a window at any place. */
  double[] at(long place, int late, int[] bins) {
    return at(place, late, bins, 0, 0);
  }

  private double[] at(long place, int late, int[] bins, double phase, double slope) {
    window.copy(place, block);
    for (int i = 0; i < block.length; i += 2) {
      double re = block[i] - constantRe;
      double im = block[i + 1] - constantIm;
      block[i] = re * turn[i] - im * turn[i + 1];
      block[i + 1] = re * turn[i + 1] + im * turn[i];
    }
    double[] tones = fourier.toTones(block, bins);
    Tones.rotate(
        tones,
        bins,
        -2 * Math.PI * offset * (double) (place - start) / size - phase,
        -2 * Math.PI * late / size - slope);
    return tones;
  }
}
