package org.hushwatt.weather;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.calendar.Stamp;
import org.hushwatt.weather.calendar.TimeText;
import org.hushwatt.weather.calendar.Year;
import org.hushwatt.weather.sheet.Readings.Reading;

/**
 * When each reading was stamped, in seconds of UTC on a calendar whose years all have 365 days.
 *
 * @param seconds NaN for a reading on 29 February
 * @param instants the same on the true calendar, for the time between two readings
 * @param stepSeconds the usual time between readings
 * @param repeats how many stamps are the same as another
 */
record Timeline(double[] seconds, double[] instants, double stepSeconds, int repeats) {
  static final double LONGEST_STEP_SECONDS = 3 * 3600;

  static Timeline of(Path file, List<Reading> readings, boolean dayFirst, ZoneId zone) {
    double[] seconds = new double[readings.size()];
    double[] instants = new double[seconds.length];
    double previous = Double.NaN;
    for (int i = 0; i < seconds.length; i++) {
      Stamp stamp = readings.get(i).stamp();
      LocalDate date = stamp.date(dayFirst);
      if (date == null) {
        throw InputException.at(file, readings.get(i).line(), noSuchDate(stamp, dayFirst));
      }
      // The leap day goes before the zone is applied, or a typical year would lose hours to it.
      double local =
          ((double) date.getYear() * Year.DAYS + Year.dayOf(date)) * Year.DAY_SECONDS
              + stamp.seconds();
      LocalDateTime clock = date.atStartOfDay().plusSeconds((long) stamp.seconds());
      ZoneId own = stamp.zone() == null ? zone : stamp.zone();
      double utc = local - own.getRules().getOffset(clock).getTotalSeconds();
      if (utc <= previous) {
        // The hour that comes twice when summer time ends.
        ZoneOffset later = clock.atZone(own).withLaterOffsetAtOverlap().getOffset();
        utc = local - later.getTotalSeconds();
      }
      previous = utc;
      instants[i] = (double) date.toEpochDay() * Year.DAY_SECONDS + stamp.seconds() + utc - local;
      boolean leapDay = date.getMonth() == Month.FEBRUARY && date.getDayOfMonth() == 29;
      seconds[i] = leapDay ? Double.NaN : utc;
    }
    double[] sorted = Arrays.stream(seconds).filter(Double::isFinite).sorted().toArray();
    double[] steps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    if (steps.length == 0) {
      throw InputException.in(
          file, "needs readings at two or more times, not counting 29 February");
    }
    double step = Math.rint(1000 * steps[(steps.length - 1) / 2]) / 1000;
    if ((step > LONGEST_STEP_SECONDS && !isDaily(step)) || step == 0) {
      throw InputException.in(
          file,
          "has a reading every "
              + TimeText.duration(step)
              + "; day and night need a step from 1 ms to 3 h, or of one day");
    }
    return new Timeline(seconds, instants, step, sorted.length - 1 - steps.length);
  }

  boolean isDaily() {
    return isDaily(stepSeconds);
  }

  /** The indices of the readings, from the earliest. */
  int[] order() {
    if (IntStream.range(1, instants.length).allMatch(i -> instants[i - 1] <= instants[i])) {
      return IntStream.range(0, instants.length).toArray();
    }
    return IntStream.range(0, instants.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> instants[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  private static boolean isDaily(double step) {
    return Math.abs(step - Year.DAY_SECONDS) <= 3600;
  }

  private static String noSuchDate(Stamp stamp, boolean dayFirst) {
    boolean swapped = stamp.eitherOrder() && dayFirst;
    return "there is no day "
        + (swapped ? stamp.first() : stamp.second())
        + " in month "
        + (swapped ? stamp.second() : stamp.first())
        + " of "
        + stamp.year()
        + (stamp.eitherOrder()
            ? " (this file's dates are read " + (dayFirst ? "day" : "month") + " first)"
            : "");
  }
}
