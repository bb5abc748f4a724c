package org.hushwatt.weather.calendar;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as written.
 *
 * @param first the month, unless {@code eitherOrder}
 * @param second the day, unless {@code eitherOrder}
 * @param eitherOrder whether the spelling leaves open which is the day, as 01/02/2024 does
 * @param seconds since midnight, up to 24:00; NaN for a date alone
 * @param zone the zone that the stamp itself gives
 */
public record Stamp(
    int year, int first, int second, boolean eitherOrder, double seconds, @Nullable ZoneId zone) {

  static Stamp of(LocalDate date, double seconds, @Nullable ZoneId zone) {
    return new Stamp(
        date.getYear(), date.getMonthValue(), date.getDayOfMonth(), false, seconds, zone);
  }

  boolean hasTime() {
    return !Double.isNaN(seconds);
  }

  public Stamp at(double newSeconds, @Nullable ZoneId newZone) {
    return new Stamp(year, first, second, eitherOrder, newSeconds, newZone);
  }

  /** The date, or null if the calendar has none such. */
  public @Nullable LocalDate date(boolean dayFirst) {
    int month = eitherOrder && dayFirst ? second : first;
    int day = eitherOrder && dayFirst ? first : second;
    boolean real =
        year >= 0
            && year <= 9999
            && month >= 1
            && month <= 12
            && YearMonth.of(year, month).isValidDay(day);
    return real ? LocalDate.of(year, month, day) : null;
  }
}
