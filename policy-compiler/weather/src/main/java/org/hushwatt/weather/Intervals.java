package org.hushwatt.weather;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hushwatt.weather.calendar.Year;

/** Collects the mean power of each interval of a record into the year's steps, and sums it up. */
final class Intervals {
  private static final int SHORTEST_NIGHT_STEPS = 19;

  private final YearGrid grid;
  private final double stepSeconds;
  private final DoubleSummaryStatistics energies = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics lengths = new DoubleSummaryStatistics();
  private double max;

  Intervals(Path file, double stepSeconds) {
    grid = new YearGrid(file);
    this.stepSeconds = stepSeconds;
  }

  /** {@code start} is on a {@link Timeline}, and NaN on 29 February. */
  void add(double start, double seconds, double watts) {
    count(seconds, watts);
    if (!Double.isNaN(start)) {
      grid.add(start, start + seconds, watts);
    }
  }

  /**
   * Spreads a long interval's energy in proportion to a day's shape, given for each step in UTC.
   */
  void spread(double start, double seconds, double watts, double[] shape) {
    count(seconds, watts);
    if (Double.isNaN(start)) {
      return;
    }
    double end = start + seconds;
    long first = (long) Math.floor(start / Year.STEP_SECONDS);
    int steps = (int) (Math.ceil(end / Year.STEP_SECONDS) - first);
    double[] edges = new double[steps + 1];
    Arrays.setAll(
        edges, i -> Math.max(start, Math.min(end, (double) (first + i) * Year.STEP_SECONDS)));
    double total = 0;
    for (int i = 0; i < steps; i++) {
      total += shape[Math.floorMod(first + i, Year.STEPS_A_DAY)] * (edges[i + 1] - edges[i]);
    }
    for (int i = 0; i < steps; i++) {
      double weight =
          total > 0 ? shape[Math.floorMod(first + i, Year.STEPS_A_DAY)] * seconds / total : 1;
      grid.add(edges[i], edges[i + 1], watts * weight);
    }
  }

  /** The mean in each step of one or more years; NaN where nothing was recorded. */
  double[] steps(List<String> warnings) {
    return grid.means(warnings);
  }

  /**
   * Many inverters log only by day, and the mean of those rows is far above the true one. If most
   * days have a gap of under a day that is dark in its middle, the gaps count towards the mean as
   * they were filled.
   */
  void countNights(double[] recorded, double[] filled) {
    DoubleSummaryStatistics nights = new DoubleSummaryStatistics();
    int count = 0;
    int last = -1;
    int days = 0;
    for (int i = 0; i < recorded.length; i++) {
      if (Double.isNaN(recorded[i])) {
        continue;
      }
      if (last >= 0
          && i - last > SHORTEST_NIGHT_STEPS
          && i - last < Year.STEPS_A_DAY
          && filled[(last + i) / 2] == 0) {
        Arrays.stream(filled, last + 1, i).forEach(nights);
        count++;
      }
      days += Math.floorDiv(last, Year.STEPS_A_DAY) < i / Year.STEPS_A_DAY ? 1 : 0;
      last = i;
    }
    if (count > 0 && 2 * count >= days - 1) {
      count((double) nights.getCount() * Year.STEP_SECONDS, nights.getAverage());
    }
  }

  /** Over the time that the intervals cover. */
  double mean() {
    return energies.getSum() / lengths.getSum();
  }

  double max() {
    return max;
  }

  double seconds() {
    return lengths.getSum() * stepSeconds;
  }

  private void count(double seconds, double watts) {
    energies.accept(watts * (seconds / stepSeconds));
    lengths.accept(seconds / stepSeconds);
    max = Math.max(max, watts);
  }
}
