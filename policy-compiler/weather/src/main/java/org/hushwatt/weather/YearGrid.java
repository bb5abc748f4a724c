package org.hushwatt.weather;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.calendar.TimeText;
import org.hushwatt.weather.calendar.Year;

/**
 * Averages readings into the steps of whole years. The fullest calendar years are kept and the
 * others fill their holes, so a typical year, whose months come from different years, becomes one.
 */
final class YearGrid {
  static final int MAX_YEARS = 50;

  /** A last year that lacks more than this share is left out rather than guessed. */
  private static final double MAX_MISSING_SHARE = 0.1;

  private final Path file;
  private final Map<Long, Sums> years = new TreeMap<>();

  private static final class Sums {
    final double[] energy = new double[Year.STEPS];
    final float[] seconds = new float[Year.STEPS];
    int covered;
  }

  YearGrid(Path file) {
    this.file = file;
  }

  /** A value that held between two times of a {@link Timeline}. */
  void add(double from, double to, double value) {
    for (long step = (long) Math.floor(from / Year.STEP_SECONDS);
        step * Year.STEP_SECONDS < to;
        step++) {
      Sums year = years.computeIfAbsent(Math.floorDiv(step, Year.STEPS), unused -> new Sums());
      if (years.size() > MAX_YEARS + 2) {
        throw InputException.in(file, "holds more than the limit of " + MAX_YEARS + " years");
      }
      int index = Math.floorMod(step, Year.STEPS);
      double start = (double) step * Year.STEP_SECONDS;
      float overlap = (float) (Math.min(to, start + Year.STEP_SECONDS) - Math.max(from, start));
      year.covered += year.seconds[index] == 0 && overlap > 0 ? 1 : 0;
      year.energy[index] += value * overlap;
      year.seconds[index] += overlap;
    }
  }

  /** The mean in each step of one or more years; NaN where nothing was recorded. */
  double[] means(List<String> warnings) {
    long covered = years.values().stream().mapToLong(year -> year.covered).sum();
    int count = Math.max(1, (int) ((double) covered / Year.STEPS + MAX_MISSING_SHARE));
    List<Sums> spare = new ArrayList<>(years.values());
    spare.sort(Comparator.comparingInt(year -> -year.covered));
    List<Sums> kept = new ArrayList<>(years.values());
    kept.retainAll(spare.subList(0, Math.min(count, spare.size())));
    spare.removeAll(kept);
    double[] means = new double[count * Year.STEPS];
    for (int step = 0; step < Year.STEPS; step++) {
      int nextSpare = 0;
      for (int year = 0; year < count; year++) {
        double mean = year < kept.size() ? mean(kept.get(year), step) : Double.NaN;
        while (Double.isNaN(mean) && nextSpare < spare.size()) {
          mean = mean(spare.get(nextSpare++), step);
        }
        means[year * Year.STEPS + step] = mean;
      }
    }
    long unused =
        covered - IntStream.range(0, means.length).filter(i -> !Double.isNaN(means[i])).count();
    if (unused > 2 * Year.STEPS_A_DAY) {
      warnings.add(
          "only whole years are used, so that every season counts alike: "
              + TimeText.duration((double) unused * Year.STEP_SECONDS)
              + " of the record are left out");
    }
    return means;
  }

  private static double mean(Sums year, int step) {
    return year.energy[step] / year.seconds[step];
  }
}
