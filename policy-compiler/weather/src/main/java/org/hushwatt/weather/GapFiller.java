package org.hushwatt.weather;

import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.files.Decimal;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.TimeText;
import org.hushwatt.weather.calendar.Year;
import org.jspecify.annotations.Nullable;

/** Fills the steps that a record lacks (NaN), and says what was filled and how. */
final class GapFiller {
  private static final int BRIDGED_STEPS = 18;
  private static final int NEARBY_DAYS = 7;

  /** Light below this, in W/m² summed over a day's steps, says nothing about the cloud. */
  private static final double LEAST_DAILY_LIGHT = 500;

  private final double[] values;
  private final double[] recorded;
  private final int days;

  private GapFiller(double[] values) {
    this.values = values;
    this.recorded = values.clone();
    this.days = values.length / Year.STEPS_A_DAY;
  }

  /**
   * Fills {@code values} in place, and returns the months that are mostly guessed.
   *
   * @param site where the record was taken, if that is known or could be estimated
   */
  static List<Month> fill(
      double[] values, @Nullable Site site, boolean estimated, List<String> warnings) {
    GapFiller gaps = new GapFiller(values);
    long lacking = gaps.lacking();
    if (lacking == 0) {
      return List.of();
    }
    gaps.bridge();
    int[] present = IntStream.range(0, gaps.days).filter(gaps::holdsReadings).toArray();
    List<Month> guessed = gaps.monthsWithout(present);
    gaps.borrow(present);
    long filled = lacking - gaps.lacking();
    long absent = gaps.lacking();
    gaps.extend(present, site);
    if (guessed.isEmpty()) {
      filled += absent;
    } else {
      warnings.add(
          "the record covers "
              + TimeText.duration((double) (values.length - lacking) * Year.STEP_SECONDS)
              + "; guessed "
              + (guessed.size() == Month.values().length
                  ? "the rest of the year"
                  : guessed.stream().map(TimeText::month).collect(Collectors.joining(", ")))
              + how(site, estimated));
    }
    // A record that starts or ends within a day leaves the rest of that day, which is no gap.
    if (filled > (guessed.isEmpty() ? 0 : 2 * Year.STEPS_A_DAY)) {
      warnings.add(
          "gaps of "
              + TimeText.duration((double) filled * Year.STEP_SECONDS)
              + " in all were filled from the hours and days around them");
    }
    return guessed;
  }

  private static String how(@Nullable Site site, boolean estimated) {
    if (site == null) {
      return " by repeating the recorded days, with no seasons (set latitude and longitude to have them)";
    }
    return " from the recorded days' cloud and the sun's path at latitude "
        + Decimal.format(site.latitude(), 3)
        + (estimated
            ? ", estimated from the length of the days (set latitude and longitude to be sure)"
            : "");
  }

  private long lacking() {
    return Arrays.stream(values).filter(Double::isNaN).count();
  }

  /** A straight line across each short gap. */
  private void bridge() {
    int last = -1;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        for (int j = last + 1; last >= 0 && i - last <= BRIDGED_STEPS + 1 && j < i; j++) {
          values[j] = values[last] + (values[i] - values[last]) * (j - last) / (i - last);
        }
        last = i;
      }
    }
  }

  private boolean holdsReadings(int day) {
    return Arrays.stream(recorded, day * Year.STEPS_A_DAY, (day + 1) * Year.STEPS_A_DAY)
        .anyMatch(value -> !Double.isNaN(value));
  }

  private List<Month> monthsWithout(int[] present) {
    int[] held = new int[12];
    for (int day : present) {
      held[Year.monthOf(day).getValue() - 1]++;
    }
    int years = days / Year.DAYS;
    return Arrays.stream(Month.values())
        .filter(month -> held[month.getValue() - 1] < 0.75 * month.minLength() * years)
        .toList();
  }

  /** Completes each day from the nearest that has the time. A time that none has is night. */
  private void borrow(int[] present) {
    double[] known = values.clone();
    for (int day : present) {
      for (int i = day * Year.STEPS_A_DAY; i < (day + 1) * Year.STEPS_A_DAY; i++) {
        for (int away = 1; Double.isNaN(values[i]) && away <= 2 * NEARBY_DAYS; away++) {
          int shift = (away % 2 == 0 ? away / 2 : -(away + 1) / 2) * Year.STEPS_A_DAY;
          values[i] = known[Math.floorMod(i + shift, values.length)];
        }
        values[i] = Double.isNaN(values[i]) ? 0 : values[i];
      }
    }
  }

  /** Replays the recorded days in order through the absent ones, which keeps runs of dark days. */
  private void extend(int[] present, @Nullable Site site) {
    int[] lit =
        site == null
            ? present
            : Arrays.stream(present).filter(day -> light(site, day) > LEAST_DAILY_LIGHT).toArray();
    int[] donors = lit.length == 0 ? present : lit;
    for (int day = 0, run = 0; day < days; day++) {
      int start = day * Year.STEPS_A_DAY;
      if (!Double.isNaN(values[start])) {
        run = 0;
        continue;
      }
      // Backwards from the gap's edge, so that a short gap takes days of its own season.
      int before = -Arrays.binarySearch(donors, day) - 2;
      int donor = donors[Math.floorMod(before - run++, donors.length)];
      int from = donor * Year.STEPS_A_DAY;
      if (site == null || lit.length == 0) {
        System.arraycopy(values, from, values, start, Year.STEPS_A_DAY);
      } else {
        double clearness =
            Arrays.stream(values, from, from + Year.STEPS_A_DAY).sum() / light(site, donor);
        double[] clear = site.clearDay(day % Year.DAYS);
        for (int step = 0; step < clear.length; step++) {
          values[start + step] = clearness * clear[step];
        }
      }
    }
  }

  private static double light(Site site, int day) {
    return Arrays.stream(site.clearDay(day % Year.DAYS)).sum();
  }
}
