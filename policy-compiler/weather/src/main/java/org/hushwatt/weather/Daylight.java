package org.hushwatt.weather;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.Year;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the sun's path from a record. Cloud only lowers readings, so it uses each fortnight's
 * highest reading for every time of day.
 */
final class Daylight {
  private static final int FORTNIGHT = 14;

  /** The day lasts while there is more than this share of its peak. */
  private static final double DAWN = 0.1;

  /** Closer to the equinox than this, the length of the day hardly depends on latitude. */
  private static final double LEAST_DECLINATION = Math.toRadians(10);

  private record Envelope(int day, double[] brightest) {}

  private final List<Envelope> envelopes = new ArrayList<>();

  /** From whole years of steps, NaN where there is no reading. */
  Daylight(double[] values) {
    int days = values.length / Year.STEPS_A_DAY;
    for (int first = 0; first < days; first += FORTNIGHT) {
      double[] brightest = new double[Year.STEPS_A_DAY];
      boolean[] seen = new boolean[Year.STEPS_A_DAY];
      int times = 0;
      long readings = 0;
      long daySum = 0;
      for (int i = first * Year.STEPS_A_DAY;
          i < Math.min(days, first + FORTNIGHT) * Year.STEPS_A_DAY;
          i++) {
        int step = i % Year.STEPS_A_DAY;
        if (!Double.isNaN(values[i])) {
          brightest[step] = Math.max(brightest[step], values[i]);
          times += seen[step] ? 0 : 1;
          seen[step] = true;
          readings++;
          daySum += i / Year.STEPS_A_DAY;
        }
      }
      boolean wholeDay = times == Year.STEPS_A_DAY || readings > 2 * Year.STEPS_A_DAY;
      if (wholeDay && Arrays.stream(brightest).sum() > 0) {
        envelopes.add(new Envelope((int) (daySum / readings % Year.DAYS), brightest));
      }
    }
  }

  /**
   * How much later than the sun at this site the light peaks, in seconds; NaN if it has no peak.
   */
  double lateSeconds(Site site) {
    double along = 0;
    double across = 0;
    double total = 0;
    for (Envelope envelope : envelopes) {
      double noon = site.noonSeconds(envelope.day);
      for (int step = 0; step < Year.STEPS_A_DAY; step++) {
        double angle = 2 * Math.PI * ((step + 0.5) * Year.STEP_SECONDS - noon) / Year.DAY_SECONDS;
        along += envelope.brightest[step] * StrictMath.cos(angle);
        across += envelope.brightest[step] * StrictMath.sin(angle);
        total += envelope.brightest[step];
      }
    }
    return StrictMath.hypot(along, across) > 0.2 * total
        ? StrictMath.atan2(across, along) / (2 * Math.PI) * Year.DAY_SECONDS
        : Double.NaN;
  }

  /** The site with these noons and these lengths of day; null if the record cannot tell. */
  @Nullable Site likelySite() {
    double longitude = -lateSeconds(new Site(0, 0)) / 240;
    if (Double.isNaN(longitude)
        || envelopes.stream()
            .allMatch(each -> Math.abs(Site.declination(each.day)) < LEAST_DECLINATION)) {
      return null;
    }
    Site best = null;
    double leastError = Double.POSITIVE_INFINITY;
    for (int latitude = -75; latitude <= 75; latitude++) {
      Site site = new Site(latitude, longitude);
      double error = 0;
      for (Envelope envelope : envelopes) {
        error += Math.abs(dayLength(envelope.brightest) - dayLength(site.clearDay(envelope.day)));
      }
      if (error < leastError) {
        leastError = error;
        best = site;
      }
    }
    return best;
  }

  /** In steps; those at dawn and dusk count in part, so that the length varies smoothly. */
  private static double dayLength(double[] day) {
    double full = 2 * DAWN * Arrays.stream(day).max().orElse(0);
    return full == 0 ? 0 : Arrays.stream(day).map(value -> Math.min(1, value / full)).sum();
  }
}
