package org.hushwatt.weather.calendar;

import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;

/** The calendar that weather is kept in: 365 days in UTC, cut into steps of ten minutes. */
public final class Year {
  public static final int DAYS = 365;
  public static final int STEP_SECONDS = 600;
  public static final int STEPS_A_DAY = 144;
  public static final int STEPS = DAYS * STEPS_A_DAY;
  public static final int DAY_SECONDS = 86_400;

  /** Any year without a leap day would do. */
  private static final LocalDate FIRST_DAY = LocalDate.of(2025, 1, 1);

  private Year() {}

  /** An instant at which a step begins. Steps past the end of the year start it again. */
  public static long epochMillis(int step) {
    return 1000 * (FIRST_DAY.toEpochDay() * DAY_SECONDS + (long) (step % STEPS) * STEP_SECONDS);
  }

  /** The step that holds an instant of any year; 29 February repeats the 28th. */
  public static int stepAt(long epochMillis) {
    long seconds = Math.floorDiv(epochMillis, 1000);
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(seconds, DAY_SECONDS));
    return dayOf(date) * STEPS_A_DAY + Math.floorMod(seconds, DAY_SECONDS) / STEP_SECONDS;
  }

  /** From 0 for 1 January to 364. */
  public static int dayOf(LocalDate date) {
    return MonthDay.from(date).atYear(FIRST_DAY.getYear()).getDayOfYear() - 1;
  }

  public static Month monthOf(int day) {
    return FIRST_DAY.plusDays(day % DAYS).getMonth();
  }
}
