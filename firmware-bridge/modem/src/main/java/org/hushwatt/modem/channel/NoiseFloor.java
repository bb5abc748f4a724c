package org.hushwatt.modem.channel;

import static org.hushwatt.modem.channel.HeardSounding.CYCLE;
import static org.hushwatt.modem.channel.HeardSounding.LOUD;
import static org.hushwatt.modem.channel.HeardSounding.mean;
import static org.hushwatt.modem.channel.HeardSounding.median;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.modem.channel.HeardSounding.Stretch;
import org.hushwatt.modem.ofdm.Tones;

/**
 * A recording's own noise: the least that any part of it shows beyond chance. Echoes in the
 * silences, bursts of interference and steady tones are no part of it.
 */
final class NoiseFloor {
  /** Echoes are looked for within so many symbols of the main path. */
  private static final int FARTHEST = 2 * CYCLE;

  /** The noise in one part of a recording may be this share of the usual. */
  private static final double LEAST_SHARE = 0.7;

  /** Noise that is a smaller share of the signal is only the arithmetic's, and need not be even. */
  private static final double NEGLIGIBLE = 1e-7;

  private final int[] inBand;
  private final int[] places;
  private final int symbols;
  private final double[] quiet;
  private final double[] floor;
  private final double share;

  /**
   * Finds the noise, and refuses a recording in which it follows a gain.
   *
   * @param left each symbol as it was heard, less what the channel's model explains
   * @param signal the mean power of a sub-carrier
   */
  NoiseFloor(HeardSounding sounding, double[][] left, double signal) {
    inBand = sounding.inBand();
    places = placesWithoutEchoes(sounding, left);
    double least = HeardSounding.LEAST_NOISE * signal;
    List<double[]> silent =
        IntStream.range(0, left.length)
            .filter(index -> Arrays.binarySearch(places, index % CYCLE) >= 0)
            .mapToObj(index -> left[index])
            .toList();
    double[] rough = meanPowers(silent, least);
    double burst = withoutBursts(levels(silent, rough, least));
    List<double[]> calm =
        silent.stream().filter(tones -> level(tones, rough, least) <= burst).toList();
    symbols = calm.size();
    quiet = meanPowers(calm, least);
    floor = withoutTones(meanPowers(calm.stream().map(NoiseFloor::tapered).toList(), least));

    double[] levels = levels(silent, quiet, least);
    double overTime = 1;
    for (Stretch stretch : HeardSounding.stretches(levels.length)) {
      double level = mean(levels, stretch.from(), stretch.to());
      overTime = Math.min(overTime, most(level, stretch.length(), stretch.deviations()));
    }
    double underSignal = underSignal(sounding, left, least);
    if (quiet[inBand[0]] > NEGLIGIBLE * signal) {
      refuseChange(
          overTime,
          "changes by %s during the sounding: a gain changed, or lost samples were filled with zeros");
      refuseChange(
          underSignal,
          "is %s lower under the signal than in its silences: the recorder's gain follows the signal, or it is overloaded");
    }
    double elsewhere = Math.min(byPlace(levels), outside(sounding.outside(), least));
    share = Math.min(Math.min(overTime, underSignal), elsewhere);
  }

  /** The noise in each bin. */
  double[] floor() {
    return DoubleStream.of(floor).map(noise -> noise * share).toArray();
  }

  /** The same with any steady tones. */
  double[] withTones() {
    return DoubleStream.of(quiet).map(noise -> noise * share).toArray();
  }

  /** The least noise over the usual. */
  double share() {
    return share;
  }

  /** How many symbols it was measured in. */
  int symbols() {
    return symbols;
  }

  /** The mean power of each bin, and at least {@code least}. */
  static double[] meanPowers(List<double[]> symbols, double least) {
    double[] powers = new double[symbols.get(0).length / 2];
    for (double[] tones : symbols) {
      for (int i = 0; i < powers.length; i++) {
        powers[i] += Tones.power(tones, i);
      }
    }
    return DoubleStream.of(powers).map(sum -> sum / symbols.size() + least).toArray();
  }

  private static void refuseChange(double share, String how) {
    if (share < LEAST_SHARE) {
      throw new DamagedSounding(
          "the noise " + how.formatted(DamagedSounding.decibels(1 / share)),
          "turn automatic gain control off, set a gain at which the noise shows and no peak clips");
    }
  }

  /** The silent places in a cycle that no echo reaches. */
  private int[] placesWithoutEchoes(HeardSounding sounding, double[][] left) {
    Set<Integer> clear = new TreeSet<>(IntStream.range(LOUD, CYCLE).boxed().toList());
    // Nearest first, and only where the silence is clear: symbols far apart are slightly alike.
    for (int lag = 1; lag <= FARTHEST; lag = lag > 0 ? -lag : 1 - lag) {
      if (hasEcho(sounding.sent(), left, clear, lag)) {
        // An echo lies across two symbols, and its part in one may be too small to see.
        for (int place = lag - 1; place <= lag + LOUD; place++) {
          clear.remove(Math.floorMod(place, CYCLE));
        }
        if (clear.stream().allMatch(place -> place == LOUD)) {
          throw new DamagedSounding(
              "an echo %d symbols from the main path fills the silences, so the noise cannot be measured"
                  .formatted(Math.abs(lag)),
              "use a lower sample rate or more sub-carriers");
        }
      }
    }
    return clear.stream().mapToInt(Integer::intValue).filter(place -> place > LOUD).toArray();
  }

  /** Whether some places in a cycle repeat the symbols sent so many before, beyond chance. */
  private boolean hasEcho(double[][] sent, double[][] left, Set<Integer> places, int lag) {
    int from = 2 * inBand[0];
    int to = 2 * inBand[inBand.length - 1] + 2;
    double[] sums = new double[to];
    double[] energies = new double[to];
    for (int index = Math.max(0, lag); index < left.length + Math.min(0, lag); index++) {
      if ((index - lag) % CYCLE < LOUD && places.contains(index % CYCLE)) {
        double[] a = left[index];
        double[] b = sent[index - lag];
        for (int i = from; i < to; i += 2) {
          sums[i] += a[i] * b[i] + a[i + 1] * b[i + 1];
          sums[i + 1] += a[i + 1] * b[i] - a[i] * b[i + 1];
          energies[i] += a[i] * a[i] + a[i + 1] * a[i + 1];
        }
      }
    }
    double overChance = 0;
    for (int bin : inBand) {
      overChance += Tones.power(sums, bin) / (energies[2 * bin] + Double.MIN_NORMAL) - 1;
    }
    return overChance > 7 * Math.sqrt(inBand.length);
  }

  /** What the model leaves of the loud symbols, over the silences: in the band, or beside it. */
  private double underSignal(HeardSounding sounding, double[][] left, double least) {
    List<double[]> loud = IntStream.of(sounding.loud()).mapToObj(index -> left[index]).toList();
    double[] powers = meanPowers(loud, least);
    double chance = Math.sqrt(1.0 / loud.size() + 1.0 / symbols);
    double inside =
        IntStream.of(inBand).mapToDouble(i -> powers[i] / quiet[i]).average().orElseThrow();
    double beside =
        IntStream.range(-quiet.length / 8, quiet.length / 8)
            .map(i -> Math.floorMod(i, quiet.length))
            .mapToDouble(i -> powers[i] / quiet[i])
            .average()
            .orElseThrow();
    return Math.min(
        inside * (1 + 3 * chance / Math.sqrt(inBand.length)),
        beside * (1 + 3 * chance / Math.sqrt(quiet.length / 4.0)));
  }

  /**
   * The quietest run of places in a cycle. The others hold an echo that moves. Noise that is lowest
   * as a silence starts shows a gain that is recovering, and was lower again under the signal.
   */
  private double byPlace(double[] levels) {
    int cycles = levels.length / places.length;
    double[] means = new double[places.length];
    for (int i = 0; i < levels.length; i++) {
      means[i % places.length] += levels[i] / cycles;
    }
    double least = Math.pow(Math.min(1, most(means[0], cycles, 3)), 2);
    for (int from = 0; from < means.length; from++) {
      for (int to = from + 1; to <= means.length; to++) {
        least = Math.min(least, most(mean(means, from, to), cycles * (to - from), 3));
      }
    }
    return least;
  }

  /** No echo comes before the sounding, however late. Zeros there are only padding. */
  private double outside(List<double[]> outside, double least) {
    List<double[]> heard = outside.stream().filter(tones -> level(tones, quiet, 0) > 1e-6).toList();
    if (heard.size() < LOUD) {
      return 1;
    }
    double[] levels = levels(heard, quiet, least);
    double burst = withoutBursts(levels.clone());
    double[] calm = DoubleStream.of(levels).filter(level -> level <= burst).toArray();
    return most(mean(calm), calm.length, 3);
  }

  /** The highest level that chance gives beside these. It sorts them. */
  private double withoutBursts(double[] levels) {
    return median(levels) * (1 + 5 / Math.sqrt(inBand.length));
  }

  /** The most that the noise can be, if so many symbols show this level (Wilson and Hilferty). */
  private double most(double level, int count, double deviations) {
    double variance = 1 / (9.0 * count * inBand.length);
    return level / Math.pow(1 - variance - deviations * Math.sqrt(variance), 3);
  }

  private double[] levels(List<double[]> symbols, double[] usual, double least) {
    return symbols.stream().mapToDouble(tones -> level(tones, usual, least)).toArray();
  }

  private double level(double[] tones, double[] usual, double least) {
    double sum = 0;
    for (int bin : inBand) {
      sum += (Tones.power(tones, bin) + least) / usual[bin];
    }
    return sum / inBand.length;
  }

  /** As if read through a Hann window, which keeps a strong tone out of the other bins. */
  private static double[] tapered(double[] tones) {
    double[] tapered = new double[tones.length];
    int last = tones.length - 1;
    for (int i = 0; i < tones.length; i++) {
      tapered[i] = (2 * tones[i] - tones[(i - 2) & last] - tones[(i + 2) & last]) / Math.sqrt(6);
    }
    return tapered;
  }

  /** Running medians, which follow a filter down but no peak up: she may be able to cancel one. */
  private double[] withoutTones(double[] tapered) {
    int half = inBand.length / 8;
    double chance = 1 + 5 / Math.sqrt(symbols * (2.0 * half + 1));
    double usual = median(IntStream.of(inBand).mapToDouble(i -> tapered[i]).toArray());
    double[] smooth = new double[quiet.length];
    double[] near = new double[2 * half + 1];
    for (int bin = 0; bin < quiet.length; bin++) {
      int from = bin - half;
      smooth[bin] = Math.min(usual * chance, quiet[bin] * (1 + 5 / Math.sqrt(symbols)));
      for (double[] powers : List.of(quiet, tapered)) {
        Arrays.setAll(near, i -> powers[Math.floorMod(from + i, powers.length)]);
        smooth[bin] = Math.min(smooth[bin], median(near) * (powers == quiet ? 1 : chance));
      }
    }
    return smooth;
  }
}
