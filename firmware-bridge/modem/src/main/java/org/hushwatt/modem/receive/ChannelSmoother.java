package org.hushwatt.modem.receive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;

/**
 * Takes noise out of a channel estimate. Echoes within the prefix span only a few dimensions of the
 * sub-carriers' space, so most of what lies outside those is noise.
 */
public final class ChannelSmoother {
  /** An echo is represented to within this share of its energy. */
  private static final double TOLERANCE = 1e-5;

  /** The noise is averaged over so many sub-carriers on each side. */
  private static final int NEIGHBOURS = 16;

  /** A sub-carrier with this many times the usual noise has an interferer of its own. */
  private static final double SPUR = 3;

  /** Samples are 32-bit floats, so no recording is cleaner than this. */
  private static final double LEAST_NOISE = 1e-12;

  private final List<double[]> basis = new ArrayList<>();

  /** Builds an orthonormal basis, always adding the echo that is represented worst so far. */
  public ChannelSmoother(Numerology numerology) {
    int[] bins = numerology.bins();
    List<double[]> echoes = new ArrayList<>();
    for (int delay = -2; delay <= Numerology.PREFIX + 2; delay++) {
      double[] echo = new double[2 * bins.length];
      Arrays.setAll(echo, i -> (1 - i % 2) / Math.sqrt(bins.length));
      Tones.rotate(echo, bins, 0, -2 * Math.PI * delay / numerology.fftSize());
      echoes.add(echo);
    }
    while (true) {
      double[] worst = Collections.max(echoes, Comparator.comparingDouble(Tones::energy));
      double energy = Tones.energy(worst);
      if (energy < TOLERANCE) {
        break;
      }
      double[] unit = DoubleStream.of(worst).map(part -> part / Math.sqrt(energy)).toArray();
      basis.add(unit);
      echoes.forEach(echo -> removeAlong(unit, echo));
    }
  }

  /**
   * A channel, in the units of the samples.
   *
   * @param noise its variance on each sub-carrier
   * @param errorShare the variance of the response's error, over the noise
   * @param symbols how many it was estimated from
   */
  public record Response(double[] values, double[] noise, double errorShare, int symbols) {
    /** The signal-to-noise ratio of each sub-carrier. */
    public double[] ratios() {
      return IntStream.range(0, noise.length)
          .mapToDouble(i -> Math.max(0, Tones.power(values, i) / noise[i] - errorShare))
          .toArray();
    }

    /** The factor that lowers the ratios by three deviations of the error that they share. */
    public double assurance() {
      double total = Math.max(1, symbols * DoubleStream.of(ratios()).sum());
      return 1 / (1 + 3 * Math.sqrt(1.0 / ((symbols - 1) * noise.length) + 2 / total));
    }
  }

  /** The channel that these averages of known symbols show. */
  public Response smooth(ToneAverage average) {
    double[] raw = average.mean();
    int count = raw.length / 2;
    double[] noise = pooled(average.variances(), Tones.energy(raw) / count);
    double[] outside = raw.clone();
    basis.forEach(unit -> removeAlong(unit, outside));
    // More outside than noise explains is a late echo, and that share of it is kept.
    double inside = basis.size() / (double) count;
    double byNoise = (1 - inside) * DoubleStream.of(noise).sum() / average.count();
    double kept = Math.max(0, 1 - byNoise / Math.max(byNoise, Tones.energy(outside)));
    double[] values = new double[raw.length];
    Arrays.setAll(values, i -> raw[i] - (1 - kept) * outside[i]);
    return new Response(
        values, noise, (inside + kept * (1 - inside)) / average.count(), average.count());
  }

  /** Each sub-carrier's noise, from its own and its neighbours' variances. It is never 0. */
  public static double[] pooled(double[] variances, double signal) {
    int count = variances.length;
    double[] sorted = variances.clone();
    Arrays.sort(sorted);
    double limit = SPUR * sorted[count / 2];
    double[] sums = new double[count + 1];
    for (int i = 0; i < count; i++) {
      sums[i + 1] = sums[i] + Math.min(variances[i], limit);
    }
    double[] noise = new double[count];
    for (int i = 0; i < count; i++) {
      int from = Math.max(0, Math.min(i - NEIGHBOURS, count - 2 * NEIGHBOURS - 1));
      double local = (sums[from + 2 * NEIGHBOURS + 1] - sums[from]) / (2 * NEIGHBOURS + 1);
      noise[i] =
          Math.max(variances[i] > limit ? variances[i] : local, LEAST_NOISE * signal + 1e-120);
    }
    return noise;
  }

  private static void removeAlong(double[] unit, double[] vector) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < unit.length; i += 2) {
      re += vector[i] * unit[i] + vector[i + 1] * unit[i + 1];
      im += vector[i + 1] * unit[i] - vector[i] * unit[i + 1];
    }
    for (int i = 0; i < unit.length; i += 2) {
      vector[i] -= re * unit[i] - im * unit[i + 1];
      vector[i + 1] -= re * unit[i + 1] + im * unit[i];
    }
  }
}
