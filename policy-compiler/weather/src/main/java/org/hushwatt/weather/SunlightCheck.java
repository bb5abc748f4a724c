package org.hushwatt.weather;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.columns.Ambiguity;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.TimeText;
import org.hushwatt.weather.calendar.Year;
import org.hushwatt.weather.sheet.ValueColumn;
import org.jspecify.annotations.Nullable;

/** Checks what was read against what the sun can give. */
final class SunlightCheck {
  private static final double NOON_TOLERANCE_SECONDS = 1800;

  /** Above the top of the atmosphere's 1,410 W/m², which only a cloud's edge briefly passes. */
  private static final double ABOVE_THE_ATMOSPHERE = 1500;

  /** No day's mean passes this, even on a panel that follows the sun. In W/m². */
  private static final double HIGHEST_MEAN = 700;

  /** The peak of the darkest overcast day, and of the darkest week, outside the polar night. */
  private static final double DIMMEST_DAY = 10;

  private static final double DIMMEST_WEEK = 50;

  /** A step is in the night if the sun is down this many steps on either side of it. */
  private static final int TWILIGHT_STEPS = 9;

  private final Path file;
  private final ValueColumn column;
  private final double[] steps;
  private final @Nullable Site site;
  private final List<String> warnings;

  /** {@code steps} are whole years of them, NaN where there is no reading. */
  SunlightCheck(
      Path file, ValueColumn column, double[] steps, @Nullable Site site, List<String> warnings) {
    this.file = file;
    this.column = column;
    this.steps = steps;
    this.site = site;
    this.warnings = warnings;
  }

  static boolean isNearNoon(double lateSeconds) {
    return Math.abs(lateSeconds) < NOON_TOLERANCE_SECONDS;
  }

  void checkLevel(Intervals intervals, Ambiguity ambiguity) {
    String name = InputException.quote(column.heading());
    if (intervals.max() == 0) {
      warnings.add("nothing is harvested: " + name + " gives 0 throughout");
      return;
    }
    if (!column.unit().irradiance()) {
      return;
    }
    double days = intervals.seconds() / Year.DAY_SECONDS;
    double peak = Math.max(intervals.max(), recorded().max().orElse(0));
    boolean stated = column.basis() == ValueColumn.Basis.STATED;
    double least =
        column.basis() == ValueColumn.Basis.ASSUMED
            ? 2 * DIMMEST_WEEK
            : days >= 7 ? DIMMEST_WEEK : days >= 0.5 ? DIMMEST_DAY : 2;
    if (peak < least && !isPolarWinter()) {
      String doubt =
          "the brightest reading of %s is only %s W/m2, far below daylight; if it is in another unit, such as kW/m2, set unit (--unit)"
              .formatted(name, Decimal.format(peak, 3));
      if (stated || days < 0.5) {
        warnings.add(doubt);
      } else {
        ambiguity.raise(file, doubt, "it is read as W/m2", warnings);
      }
    }
    long bright = recorded().filter(value -> value > ABOVE_THE_ATMOSPHERE).count();
    if (100 * bright > recorded().count() || (days >= 1 && intervals.mean() > HIGHEST_MEAN)) {
      warnings.add(
          name
              + " gives more sunlight than there is at the top of the atmosphere; check its unit (set unit)");
    }
  }

  void checkClock(Daylight daylight) {
    double late = site == null ? Double.NaN : daylight.lateSeconds(site);
    if (site != null && Math.abs(late) > NOON_TOLERANCE_SECONDS) {
      warnings.add(
          "daylight peaks "
              + TimeText.duration(Math.abs(late))
              + (late > 0 ? " after" : " before")
              + " solar noon at longitude "
              + Decimal.format(site.longitude(), 4)
              + "; unless the sensor faces east or west, the time zone or the longitude is wrong (set time_zone, or stamps)");
    }
    double atNight = site == null ? 0 : shareAtNight(site);
    if (atNight > 0.05) {
      warnings.add(
          Decimal.format(100 * atNight, 2)
              + "% of the harvest comes at night, when the sun is down; check the column, the time zone and the position");
    } else if (site == null && column.unit().irradiance() && isNeverDark()) {
      warnings.add(
          InputException.quote(column.heading())
              + " shows sun at night: no time of day is dark. Outside a polar summer, it is not sunlight (set column)");
    }
  }

  private DoubleStream recorded() {
    return Arrays.stream(steps).filter(Double::isFinite);
  }

  private IntStream recordedDays() {
    return IntStream.range(0, steps.length)
        .filter(i -> !Double.isNaN(steps[i]))
        .map(i -> i / Year.STEPS_A_DAY)
        .distinct();
  }

  private boolean isPolarWinter() {
    Site place = site;
    return place != null
        && recordedDays()
            .allMatch(
                day ->
                    Arrays.stream(place.clearDay(day % Year.DAYS)).max().orElse(0)
                        < 2 * DIMMEST_WEEK);
  }

  private double shareAtNight(Site place) {
    double night = 0;
    for (int day : recordedDays().toArray()) {
      double[] clear = place.clearDay(day % Year.DAYS);
      for (int step = 0; step < Year.STEPS_A_DAY; step++) {
        double value = steps[day * Year.STEPS_A_DAY + step];
        boolean dark =
            clear[step]
                    + clear[(step + TWILIGHT_STEPS) % clear.length]
                    + clear[Math.floorMod(step - TWILIGHT_STEPS, clear.length)]
                == 0;
        night += dark && value > 0 ? value : 0;
      }
    }
    return night / recorded().sum();
  }

  private boolean isNeverDark() {
    DoubleSummaryStatistics[] times = new DoubleSummaryStatistics[Year.STEPS_A_DAY];
    Arrays.setAll(times, step -> new DoubleSummaryStatistics());
    for (int i = 0; i < steps.length; i++) {
      if (!Double.isNaN(steps[i])) {
        times[i % Year.STEPS_A_DAY].accept(steps[i]);
      }
    }
    // A time of day with no reading counts as dark.
    DoubleSummaryStatistics means =
        Arrays.stream(times).mapToDouble(DoubleSummaryStatistics::getAverage).summaryStatistics();
    return means.getMin() > 0.1 * means.getMax();
  }
}
