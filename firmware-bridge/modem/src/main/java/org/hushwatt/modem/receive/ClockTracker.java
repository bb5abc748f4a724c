package org.hushwatt.modem.receive;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;

/**
 * Follows what is left of the carrier's offset, and the drift of the sample clock, through a burst.
 * Bin k of symbol t is turned by (θ + ω t) + (τ + δ t) k. The four numbers are fitted to the known
 * symbols by weighted least squares. Phase that wanders from the fit is followed as far as it
 * stands out from the noise.
 */
public final class ClockTracker {
  private static final double CLOCK_DEVIATION = 50e-6;

  /** The phase that one symbol showed at the centre of its power. */
  private record Sighting(double bin, double phase, double variance) {}

  private final int size;
  private final int[] bins;
  private final double[][] normal = new double[4][5];
  private final TreeMap<Integer, Sighting> sightings = new TreeMap<>();
  private double[] fit = new double[4];
  private double wanderShare;

  public ClockTracker(Numerology numerology) {
    size = numerology.fftSize();
    bins = numerology.bins();
    double perSample = 2 * Math.PI / size;
    double[] deviations = {
      1, 0.2, perSample, perSample * numerology.symbolSamples() * CLOCK_DEVIATION
    };
    for (int i = 0; i < 4; i++) {
      normal[i][i] = 1 / (deviations[i] * deviations[i]);
    }
  }

  /** How many samples late this symbol is, by the clock's drift. */
  public int lateness(int index) {
    return (int) Math.max(-size, Math.min(size, Math.round(-slope(index) * size / (2 * Math.PI))));
  }

  /** A copy of a symbol's values in these bins, with the tracked turn taken out. */
  public double[] straightened(int index, double[] tones, int[] inBins) {
    double[] copy = tones.clone();
    Tones.rotate(copy, inBins, -turn(index), -slope(index));
    return copy;
  }

  /**
   * Learns from a known symbol.
   *
   * @param matched its values, each times the conjugate of what was sent
   * @param expected what those would be with no turn, to within a common factor
   */
  public void observe(int index, double[] matched, double[] expected, double[] noise) {
    Map.Entry<Integer, Sighting> last = sightings.floorEntry(index);
    boolean wandered = last != null && Math.pow(residual(last), 2) > 9 * last.getValue().variance();
    double guess = phase(index) + (last != null && wandered ? residual(last) : 0);
    double[] z = Tones.timesConjugate(matched, expected);
    Tones.rotate(z, bins, -guess, -slope(index));
    double[] sum = new double[2];
    double[] moment = new double[2];
    double[] weights = new double[3];
    for (int i = 0; i < bins.length; i++) {
      for (int part = 0; part < 2; part++) {
        sum[part] += z[2 * i + part] / noise[i];
        moment[part] += bins[i] * z[2 * i + part] / noise[i];
      }
      double weight = Tones.power(expected, i) / noise[i];
      weights[0] += weight;
      weights[1] += weight * bins[i];
      weights[2] += weight * bins[i] * bins[i];
    }
    double strength = Math.hypot(sum[0], sum[1]);
    if (!(strength > 0 && weights[0] > 0)) {
      return;
    }
    double factor = strength / weights[0];
    double phase = guess + Math.atan2(sum[1], sum[0]);
    double tilt = 2 * factor * (moment[1] * sum[0] - moment[0] * sum[1]) / strength;
    double[] time = {1, index};
    for (int row = 0; row < 4; row++) {
      double scale = 2 * factor * factor * time[row % 2];
      for (int column = 0; column < 4; column++) {
        normal[row][column] += scale * weights[row / 2 + column / 2] * time[column % 2];
      }
      normal[row][4] +=
          scale * (weights[row / 2] * phase + weights[row / 2 + 1] * slope(index))
              + (row < 2 ? 0 : tilt * time[row % 2]);
    }
    double centre = weights[1] / weights[0];
    sightings.put(
        index, new Sighting(centre, phase + slope(index) * centre, 1 / (2 * factor * strength)));
    fit = solve();
  }

  /** Decides how much of the phase's departure from the fit is real, and follows that much. */
  public void followWander() {
    double excess =
        sightings.entrySet().stream()
            .mapToDouble(each -> Math.pow(residual(each), 2) / each.getValue().variance())
            .average()
            .orElse(0);
    double byChance = 1 + 2 * Math.sqrt(2.0 / Math.max(1, sightings.size()));
    wanderShare = excess > byChance ? 1 - 1 / excess : 0;
  }

  private double phase(int index) {
    return fit[0] + fit[1] * index;
  }

  /** The tracked turn of a symbol at the centre of the band. */
  double turn(int index) {
    return phase(index) + (wanderShare == 0 ? 0 : wanderShare * wander(index));
  }

  /** How much more each bin is turned than the one below. */
  double slope(int index) {
    return fit[2] + fit[3] * index;
  }

  private double residual(Map.Entry<Integer, Sighting> seen) {
    return seen.getValue().phase()
        - phase(seen.getKey())
        - slope(seen.getKey()) * seen.getValue().bin();
  }

  private double wander(int index) {
    Map.Entry<Integer, Sighting> before = sightings.floorEntry(index);
    Map.Entry<Integer, Sighting> after = sightings.higherEntry(index);
    if (before == null || after == null) {
      return before == null ? 0 : residual(before);
    }
    double share = (index - before.getKey()) / (double) (after.getKey() - before.getKey());
    return (1 - share) * residual(before) + share * residual(after);
  }

  /** Gauss-Jordan elimination; the matrix is positive definite, so it needs no pivoting. */
  private double[] solve() {
    double[][] rows = new double[4][];
    Arrays.setAll(rows, i -> normal[i].clone());
    for (int pivot = 0; pivot < 4; pivot++) {
      for (int row = 0; row < 4; row++) {
        double multiple = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
        for (int column = pivot; column < 5; column++) {
          rows[row][column] -= multiple * rows[pivot][column];
        }
      }
    }
    double[] solution = new double[4];
    Arrays.setAll(solution, i -> rows[i][4] / rows[i][i]);
    return solution;
  }
}
