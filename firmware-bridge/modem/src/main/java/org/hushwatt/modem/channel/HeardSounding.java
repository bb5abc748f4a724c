package org.hushwatt.modem.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.Numerology;

/**
 * A sounding's cycles of loud and silent symbols, as they were heard. Each symbol has a value in
 * every bin of the FFT, with the carrier's offset and the clock's drift taken out.
 *
 * @param sent values of power 1, also for the silent symbols and the guard bands
 * @param outside symbols from just before the sounding and just after it
 */
record HeardSounding(
    Numerology numerology, double[][] heard, double[][] sent, List<double[]> outside) {
  static final int LOUD = 16;
  static final int CYCLE = LOUD + 8;
  static final double GUARD_POWER = 0.01;

  /** Samples are 32-bit floats, so no recording's noise is a smaller share of its signal. */
  static final double LEAST_NOISE = 1e-12;

  /** Some of a series of values, and the deviations by which chance will not move their mean. */
  record Stretch(int from, int to, double deviations) {
    int length() {
      return to - from;
    }
  }

  int cycles() {
    return heard.length / CYCLE;
  }

  /** The numbers of the loud symbols. */
  int[] loud() {
    return IntStream.range(0, heard.length).filter(index -> index % CYCLE < LOUD).toArray();
  }

  /** Where the sub-carriers are among all bins. */
  int[] inBand() {
    return IntStream.of(numerology.bins()).map(bin -> bin + numerology.fftSize() / 2).toArray();
  }

  /** Overlapping stretches of 1, 2, 4 and more values. The more there are, the more chance does. */
  static List<Stretch> stretches(int count) {
    return IntStream.iterate(1, length -> length <= count, length -> 2 * length)
        .boxed()
        .flatMap(
            length -> {
              int step = (length + 1) / 2;
              double deviations = Math.sqrt(2 * Math.log(200.0 * count / step));
              return IntStream.iterate(0, from -> from + length < count + step, from -> from + step)
                  .map(from -> Math.min(from, count - length))
                  .mapToObj(from -> new Stretch(from, from + length, deviations));
            })
        .toList();
  }

  static double mean(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }

  static double mean(double[] values) {
    return mean(values, 0, values.length);
  }

  /** The middle value. It sorts them. */
  static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }
}
