package org.hushwatt.weather.sheet;

import java.time.ZoneId;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Section;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.Zones;
import org.jspecify.annotations.Nullable;

/** What the user knows about a weather file that the file does not say, or says wrongly. */
public final class WeatherOptions {
  public static final WeatherOptions NONE = new WeatherOptions(null, null, null, null);

  public final @Nullable ZoneId zone;
  final @Nullable Boolean dayFirst;
  final @Nullable String column;
  public final @Nullable Site site;

  private WeatherOptions(
      @Nullable ZoneId zone,
      @Nullable Boolean dayFirst,
      @Nullable String column,
      @Nullable Site site) {
    this.zone = zone;
    this.dayFirst = dayFirst;
    this.column = column;
    this.site = site;
  }

  /**
   * From the optional keys {@code time_zone}, {@code date_order}, {@code column}, {@code latitude}
   * and {@code longitude} of a scenario's harvest table.
   */
  public static WeatherOptions of(Section harvest) {
    WeatherOptions options = NONE;
    options = options.with(harvest, "time_zone", WeatherOptions::timeZone);
    options = options.with(harvest, "date_order", WeatherOptions::dateOrder);
    options = options.with(harvest, "column", WeatherOptions::column);
    return harvest.has("latitude") || harvest.has("longitude")
        ? options.position(
            harvest.number("latitude", -90, 90), harvest.number("longitude", -180, 180))
        : options;
  }

  private WeatherOptions with(
      Section harvest, String key, BiFunction<WeatherOptions, String, WeatherOptions> setter) {
    if (!harvest.has(key)) {
      return this;
    }
    String text = harvest.text(key);
    try {
      return setter.apply(this, text);
    } catch (InputException e) {
      throw harvest.error(key, String.valueOf(e.getMessage()));
    }
  }

  /** The zone of stamps that carry none of their own: "UTC", "UTC-7" or "Europe/Rome". */
  public WeatherOptions timeZone(String name) {
    ZoneId named = Zones.named(name);
    if (named == null) {
      throw new InputException(
          "expected a time zone such as \"UTC\", \"UTC-7\" or \"Europe/Rome\", found "
              + InputException.quote(name));
    }
    return new WeatherOptions(named, dayFirst, column, site);
  }

  /** How to read 01/02/2024: "day-first" or "month-first". */
  public WeatherOptions dateOrder(String order) {
    return switch (order.toLowerCase(Locale.ROOT)) {
      case "day-first" -> new WeatherOptions(zone, true, column, site);
      case "month-first" -> new WeatherOptions(zone, false, column, site);
      default ->
          throw new InputException(
              "expected \"day-first\" or \"month-first\", found " + InputException.quote(order));
    };
  }

  /** The heading of the column to read. */
  public WeatherOptions column(String heading) {
    return new WeatherOptions(zone, dayFirst, heading, site);
  }

  /** Where the record was taken, in degrees north and east. */
  public WeatherOptions position(double latitude, double longitude) {
    if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
      throw new InputException(
          "expected a latitude from -90 to 90 and a longitude from -180 to 180, found "
              + latitude
              + " and "
              + longitude);
    }
    return new WeatherOptions(zone, dayFirst, column, new Site(latitude, longitude));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WeatherOptions options
        && Objects.equals(zone, options.zone)
        && Objects.equals(dayFirst, options.dayFirst)
        && Objects.equals(column, options.column)
        && Objects.equals(site, options.site);
  }

  @Override
  public int hashCode() {
    return Objects.hash(zone, dayFirst, column, site);
  }
}
