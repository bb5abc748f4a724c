package org.hushwatt.modem.receive;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.hushwatt.modem.ofdm.BurstPreamble;
import org.hushwatt.modem.ofdm.Tones;

/**
 * Stays in step with one burst. It learns the channel and the clocks together, from known symbols
 * that have the same power on every sub-carrier, starting with the preamble.
 */
public final class Synchroniser {
  /**
   * Of the expected amplitude. It is six deviations of the noise below that of the weakest frame.
   */
  private static final double LEAST_SHARE = 0.25;

  private final SymbolReader reader;
  private final ChannelSmoother smoother;
  private final ClockTracker tracker;
  private final int[] bins;

  /** By symbol: its values, each times the conjugate of what was sent. */
  private final Map<Integer, double[]> matched = new TreeMap<>();

  private ChannelSmoother.Response response;

  public Synchroniser(BurstPreamble preamble, SymbolReader reader, ChannelSmoother smoother) {
    this.reader = reader;
    this.smoother = smoother;
    tracker = new ClockTracker(preamble.numerology());
    bins = preamble.numerology().bins();
    for (int index = 0; index < preamble.length(); index++) {
      matched.put(
          index, Tones.timesConjugate(reader.symbol(index, 0, bins), preamble.symbol(index)));
    }
    ChannelSmoother.Response first = estimate();
    matched.forEach(
        (index, values) -> tracker.observe(index, values, first.values(), first.noise()));
    response = estimate();
  }

  /** A symbol's values in these bins, read where the clock's drift has put it. */
  public double[] read(int index, int[] inBins) {
    return reader.symbol(index, tracker.lateness(index), inBins);
  }

  /** A symbol's values on the sub-carriers, with the tracked turn taken out. */
  double[] readStraight(int index) {
    return reader.symbol(
        index, tracker.lateness(index), bins, tracker.turn(index), tracker.slope(index));
  }

  /** Whether this known symbol is there, with a fair part of the strength of the earlier ones. */
  boolean hears(int index, double[] sent) {
    double[] values =
        Tones.timesConjugate(Tones.timesConjugate(readStraight(index), sent), response.values());
    double[] sum = new double[2];
    for (int i = 0; i < values.length; i++) {
      sum[i % 2] += values[i] / response.noise()[i / 2];
    }
    return Math.hypot(sum[0], sum[1]) > LEAST_SHARE * DoubleStream.of(response.ratios()).sum();
  }

  /** Learns from a symbol of even power, given what was heard and what was sent. */
  public void learn(int index, double[] heard, double[] sent) {
    double[] values = Tones.timesConjugate(heard, sent);
    matched.put(index, values);
    tracker.observe(index, values, response.values(), response.noise());
  }

  /** Estimates the channel again, from all that has been learnt. */
  public ChannelSmoother.Response refresh() {
    response = estimate();
    return response;
  }

  public ClockTracker tracker() {
    return tracker;
  }

  private ChannelSmoother.Response estimate() {
    ToneAverage average = new ToneAverage(bins.length);
    matched.forEach((index, values) -> average.add(tracker.straightened(index, values, bins)));
    return smoother.smooth(average);
  }
}
