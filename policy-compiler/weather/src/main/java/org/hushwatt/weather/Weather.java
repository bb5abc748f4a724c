package org.hushwatt.weather;

import java.nio.file.Path;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.Year;
import org.hushwatt.weather.sheet.WeatherOptions;
import org.jspecify.annotations.Nullable;

/** One or more whole {@link Year}s of irradiance or of harvested power, with no gaps. Immutable. */
public final class Weather {
  /** The irradiance at which a panel is rated, in W/m². */
  private static final double RATED_IRRADIANCE = 1000;

  private static final int WEEK = 7 * Year.STEPS_A_DAY;

  private final String label;
  private final boolean irradiance;
  private final double[] values;
  private final List<String> warnings;
  private final @Nullable WeatherSummary summary;

  /** Weather to fit a table to, and other weather of the same place to try it on. */
  public record Split(Weather fitted, Weather heldOut) {}

  Weather(
      String label,
      boolean irradiance,
      double[] values,
      List<String> warnings,
      @Nullable WeatherSummary summary) {
    this.label = label;
    this.irradiance = irradiance;
    this.values = values;
    this.warnings = List.copyOf(warnings);
    this.summary = summary;
  }

  /**
   * Reads a weather service's file, or a CSV of time against irradiance or power.
   *
   * @throws InputException naming the file, the line and the cause
   */
  public static Weather read(Path file) {
    return read(file, WeatherOptions.NONE);
  }

  public static Weather read(Path file, WeatherOptions options) {
    return new WeatherFile(file, options).weather();
  }

  /**
   * A made-up year, the same every time, at a position in degrees north and east.
   *
   * @param cloudiness the mean cover, from 0 for a clear sky to 1 for one that is always overcast
   */
  public static Weather synthetic(double latitude, double longitude, double cloudiness) {
    if (!(Math.abs(latitude) <= 90
        && Math.abs(longitude) <= 180
        && cloudiness >= 0
        && cloudiness <= 1)) {
      throw new IllegalArgumentException("no such position or cloudiness");
    }
    String label =
        "synthetic weather (latitude %s, longitude %s, cloudiness %s%%)"
            .formatted(
                Decimal.format(latitude, 4),
                Decimal.format(longitude, 5),
                Decimal.format(100 * cloudiness, 3));
    return new Weather(
        label,
        true,
        SyntheticSky.year(new Site(latitude, longitude), cloudiness),
        List.of(
            "the weather is synthetic; size and compile a real node from a weather file of its site"),
        null);
  }

  /** Where the weather comes from: a file's name, or a text that says it is synthetic. */
  public String label() {
    return label;
  }

  /** Whether this is irradiance, which needs a panel, rather than power already harvested. */
  public boolean isIrradiance() {
    return irradiance;
  }

  /** All that was assumed, corrected or guessed, a sentence each, for the user to see. */
  public List<String> warnings() {
    return warnings;
  }

  /** What the file held; empty for synthetic weather and for the parts of a split. */
  public Optional<WeatherSummary> summary() {
    return Optional.ofNullable(summary);
  }

  /** The months of which the file lacks a quarter or more. */
  public List<Month> guessedMonths() {
    return summary == null ? List.of() : summary.guessedMonths();
  }

  /** False for a record under a year, whose guessed months repeat days that a fit has seen. */
  public boolean canHoldOut() {
    return years() > 1 || guessedMonths().isEmpty();
  }

  public int years() {
    return values.length / Year.STEPS;
  }

  /**
   * The harvest at the same date and time of the first year.
   *
   * @param panelWatts the panel's output at 1000 W/m²; unused for a record of power
   */
  public double watts(long epochMillis, double panelWatts) {
    return values[Year.stepAt(epochMillis)] * scale(panelWatts);
  }

  /** The mean harvest in every step of every year, from 1 January at 00:00 UTC. */
  public double[] watts(double panelWatts) {
    double scale = scale(panelWatts);
    return Arrays.stream(values).map(value -> value * scale).toArray();
  }

  public double meanWatts(double panelWatts) {
    return Arrays.stream(values).average().orElse(0) * scale(panelWatts);
  }

  /** The mean harvest in each month, from January. */
  public double[] monthlyWatts(double panelWatts) {
    double[] means = new double[12];
    for (int day = 0; day < years() * Year.DAYS; day++) {
      Month month = Year.monthOf(day);
      double sum =
          Arrays.stream(values, day * Year.STEPS_A_DAY, (day + 1) * Year.STEPS_A_DAY).sum();
      means[month.getValue() - 1] +=
          sum * scale(panelWatts) / (Year.STEPS_A_DAY * month.minLength() * years());
    }
    return means;
  }

  /**
   * Holds out the last of several years. A single year is split into odd and even weeks, and each
   * half makes a year by using each of its weeks twice.
   */
  public Split split() {
    int last = values.length - Year.STEPS;
    if (last > 0) {
      return new Split(
          part("all but the last year", Arrays.copyOf(values, last)),
          part("the last year", Arrays.copyOfRange(values, last, values.length)));
    }
    return new Split(part("the odd weeks", weeks(0)), part("the even weeks", weeks(1)));
  }

  private double[] weeks(int parity) {
    double[] year = new double[Year.STEPS];
    int fortnights = Year.STEPS / (2 * WEEK);
    Arrays.setAll(
        year,
        i -> values[(2 * Math.min(i / (2 * WEEK), fortnights - 1) + parity) * WEEK + i % WEEK]);
    return year;
  }

  private Weather part(String which, double[] steps) {
    return new Weather(which + " of " + label, irradiance, steps, warnings, null);
  }

  private double scale(double panelWatts) {
    return irradiance ? panelWatts / RATED_IRRADIANCE : 1;
  }
}
