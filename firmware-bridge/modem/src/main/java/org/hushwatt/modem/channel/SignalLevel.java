package org.hushwatt.modem.channel;

import static org.hushwatt.modem.channel.HeardSounding.LOUD;
import static org.hushwatt.modem.channel.HeardSounding.mean;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.hushwatt.modem.channel.HeardSounding.Stretch;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;
import org.hushwatt.modem.receive.ChannelSmoother;

/**
 * How strongly each loud symbol of a sounding matches the channel's mean response. That is steady
 * unless samples were lost, a gain changed, the carrier wandered or the channel moved.
 */
final class SignalLevel {
  /** A sounding whose preamble can be found has a far smaller variance in each symbol's match. */
  private static final double MOST_VARIANCE = 3;

  /** A level under this share of the highest is a loss, and no fade. */
  private static final double LOST = 0.15;

  private static final double MOST_CHANGE = 2;

  /** The cosine of the carrier's turn between symbols: 0.06 sub-carriers of wander. */
  private static final double LEAST_STEADINESS = 0.9;

  /** In samples. */
  private static final double LEAST_SLIP = 0.7;

  private static final String LOSS_REMEDY =
      "if the recorder overflowed or the transmitter had an underrun, use a lower sample rate or a faster disk";

  private final int count;
  private final IntToLongFunction place;

  /** By symbol: the complex factor on the response, its squared size and its variance. */
  private final double[] factors;

  private final double[] powers;
  private final double[] variances;

  /** By symbol: the slope of its factor over the bins, as a delay in samples. */
  private final double[] slopes;

  private final double slopeVariance;
  private final double variance;
  private double highest;
  private double lowest;

  /**
   * Matches whole runs of {@link HeardSounding#LOUD} symbols.
   *
   * @param matched each symbol's sub-carriers, times the conjugates of what was sent
   * @param place a symbol's first sample, for messages
   */
  SignalLevel(
      Numerology numerology,
      double[][] matched,
      ChannelSmoother.Response response,
      IntToLongFunction place) {
    this.place = place;
    count = matched.length;
    factors = new double[2 * count];
    powers = new double[count];
    variances = new double[count];
    slopes = new double[2 * count];
    int[] bins = numerology.bins();
    double[] values = response.values();
    double[] shares = new double[bins.length];
    double total = Double.MIN_NORMAL;
    for (int i = 0; i < bins.length; i++) {
      shares[i] = Tones.power(values, i) / response.noise()[i];
      total += shares[i];
    }
    double centre = 0;
    double spread = 0;
    for (int i = 0; i < bins.length; i++) {
      shares[i] /= total;
      centre += shares[i] * bins[i];
      spread += shares[i] * bins[i] * bins[i];
    }
    spread -= centre * centre;
    double perBin = 2 * Math.PI / numerology.fftSize();
    slopeVariance = 1 / (2 * spread * perBin * perBin);
    for (int symbol = 0; symbol < count; symbol++) {
      double[] parts = Tones.timesConjugate(matched[symbol], values);
      for (int i = 0; i < parts.length; i++) {
        parts[i] /= response.noise()[i / 2] * total;
        factors[2 * symbol + i % 2] += parts[i];
        slopes[2 * symbol + i % 2] += parts[i] * (bins[i / 2] - centre) / (spread * perBin);
      }
      powers[symbol] = Tones.power(factors, symbol);
      for (int i = 0; i < parts.length; i++) {
        double left = parts[i] - shares[i / 2] * factors[2 * symbol + i % 2];
        variances[symbol] += left * left / Math.max(0.5, 1 - shares[i / 2]);
      }
    }
    variance = mean(variances);
    findExtremes();
  }

  /** The mean squared factor, less what noise adds. */
  double power() {
    return Math.max(1, mean(powers) - variance);
  }

  /** The highest level that chance does not explain, over the mean. */
  double rise() {
    return highest / power();
  }

  /** The lowest, likewise. */
  double fall() {
    return lowest / power();
  }

  /** Refuses a recording that does not follow the sounding from end to end. */
  void requireInStep() {
    if (!(variance < MOST_VARIANCE)) {
      throw lost(LOUD);
    }
    double sway = 0;
    for (int symbol = 0; symbol < count; symbol++) {
      if (symbol % LOUD > 0) {
        sway +=
            factors[2 * symbol] * factors[2 * symbol - 2]
                + factors[2 * symbol + 1] * factors[2 * symbol - 1];
      }
    }
    double steadiness = sway / (count - count / LOUD) / power();
    boolean wanders =
        steadiness + 5 * Math.sqrt(variance * (1 + variance) / count) < LEAST_STEADINESS;
    boolean drops = lowest < LOST * highest;
    // Where little of the sounding matches, a loss looks like wander.
    if (wanders && (!drops || variance < MOST_VARIANCE / 6)) {
      throw new DamagedSounding(
          "the carrier wanders", "let both radios warm up, or give them a steadier clock");
    }
    if (drops) {
      throw lost(sharpestChange());
    }
    requireNoSlip();
  }

  /** Refuses a level that changes more than a small allowance can cover. */
  void requireSteady() {
    if (highest > MOST_CHANGE * lowest) {
      throw new DamagedSounding(
          "the signal's level changes by %s, most sharply near sample %,d"
              .formatted(
                  DamagedSounding.decibels(highest / lowest), place.applyAsLong(sharpestChange())),
          "turn automatic gain control off, keep the gains, the antennas and the carrier still, look for underruns");
    }
  }

  /** The first symbol of the run at which the level changes most from the run before. */
  private int sharpestChange() {
    return IntStream.range(1, count / LOUD)
        .mapToObj(run -> run * LOUD)
        .max(
            Comparator.comparingDouble(
                at -> Math.abs(mean(powers, at, at + LOUD) - mean(powers, at - LOUD, at))))
        .orElseThrow();
  }

  private DamagedSounding lost(int symbol) {
    return new DamagedSounding(
        "the sounding drops out or loses step near sample %,d: samples were lost or repeated, or the carrier wandered, or the level fell away"
            .formatted(place.applyAsLong(symbol)),
        LOSS_REMEDY);
  }

  /** A loss of a sample or two leaves the match high, but shows as a step in the delay. */
  private void requireNoSlip() {
    double[] turned = Tones.timesConjugate(slopes, factors);
    double[] delays =
        IntStream.range(0, count).mapToDouble(i -> turned[2 * i + 1] / power()).toArray();
    for (int side = LOUD; side <= 8 * LOUD; side *= 2) {
      double chance = 6 * Math.sqrt(2 * slopeVariance * variance * (1 + variance) / side);
      for (int at = side; at + side <= count; at += LOUD / 2) {
        double step = mean(delays, at, at + side) - mean(delays, at - side, at);
        if (Math.abs(step) > Math.max(LEAST_SLIP, chance)) {
          throw new DamagedSounding(
              "a few samples were lost or repeated near sample %,d"
                  .formatted(place.applyAsLong(at)),
              LOSS_REMEDY);
        }
      }
    }
  }

  /** Looks through time, and through the places in a run, which a fast gain control sets apart. */
  private void findExtremes() {
    int runs = count / LOUD;
    highest = power();
    lowest = power();
    int[] byTime = IntStream.range(0, count).toArray();
    int[] byPlace = IntStream.of(byTime).map(i -> i % runs * LOUD + i / runs).toArray();
    List<Stretch> stretches = HeardSounding.stretches(count);
    for (int[] order : new int[][] {byTime, byPlace}) {
      double[] sizes = IntStream.of(order).mapToDouble(i -> powers[i]).toArray();
      double[] noises = IntStream.of(order).mapToDouble(i -> variances[i]).toArray();
      for (Stretch stretch : stretches) {
        double noise = mean(noises, stretch.from(), stretch.to());
        // Noise moves a root mean square no more than it moves one Gaussian mean.
        double size = Math.sqrt(mean(sizes, stretch.from(), stretch.to()));
        double chance =
            stretch.deviations() * Math.sqrt(Math.max(noise, variance) / (2 * stretch.length()));
        highest = Math.max(highest, Math.pow(Math.max(0, size - chance), 2) - noise);
        lowest = Math.min(lowest, Math.max(0, Math.pow(size + chance, 2) - noise));
      }
    }
    // Gaps too short to be seen singly still spread the levels. E p² / E p is the level between
    // them.
    double square = 0;
    for (int i = 0; i < count; i++) {
      double noise = variances[i];
      square += (powers[i] * (powers[i] - 4 * noise) + 2 * noise * noise) / count;
    }
    double chance = 3 * 2 * variance * (2 + variance) / Math.sqrt(count);
    highest = Math.max(highest, (square - chance) / power());
  }
}
