package org.hushwatt.weather.sheet;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Section;
import org.hushwatt.files.columns.Ambiguity;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.Zones;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows about a weather file that the file does not say, or says wrongly. What is
 * null or empty is left to the file.
 *
 * @param columns the names of the columns to read and add up
 * @param device the device to read, of several
 */
public record WeatherOptions(
    @Nullable ZoneId zone,
    @Nullable Boolean dayFirst,
    List<String> columns,
    @Nullable HarvestUnit unit,
    @Nullable Boolean runningTotal,
    @Nullable StampAt stampAt,
    @Nullable String device,
    @Nullable Site site,
    Ambiguity ambiguity) {

  public static final WeatherOptions NONE =
      new WeatherOptions(null, null, List.of(), null, null, null, null, null, Ambiguity.REFUSE);

  /** The keys of a scenario's harvest table that {@link #of} reads, besides the position. */
  public static final List<String> KEYS =
      List.of("time_zone", "date_order", "column", "unit", "running_total", "stamps", "device");

  private static final int MAX_COLUMNS = 100;

  /** Where in its interval a row's stamp lies. */
  public enum StampAt {
    START,
    MIDDLE,
    END;

    public static StampAt named(String name) {
      return Arrays.stream(values())
          .filter(each -> each.name().equalsIgnoreCase(name.strip()))
          .findAny()
          .orElseThrow(
              () ->
                  new InputException(
                      "expected \"start\", \"middle\" or \"end\", found "
                          + InputException.quote(name)));
    }

    /** The share of the interval that lies before the stamp. */
    public double share() {
      return this == START ? 0 : this == END ? 1 : 0.5;
    }
  }

  public WeatherOptions {
    columns = List.copyOf(columns);
  }

  /** From a scenario's harvest table. */
  public static WeatherOptions of(Section harvest) {
    return new WeatherOptions(
        harvest.has("time_zone") ? harvest.parsed("time_zone", WeatherOptions::zoneNamed) : null,
        harvest.has("date_order") ? harvest.parsed("date_order", WeatherOptions::isDayFirst) : null,
        harvest.has("column") ? harvest.texts("column", MAX_COLUMNS) : List.of(),
        harvest.has("unit") ? harvest.parsed("unit", HarvestUnit::named) : null,
        harvest.has("running_total") ? harvest.flag("running_total", false) : null,
        harvest.has("stamps") ? harvest.parsed("stamps", StampAt::named) : null,
        harvest.has("device") ? harvest.parsed("device", name -> name) : null,
        harvest.has("latitude") || harvest.has("longitude")
            ? new Site(harvest.number("latitude", -90, 90), harvest.number("longitude", -180, 180))
            : null,
        Ambiguity.WARN);
  }

  /** "UTC", "UTC-7" or "Europe/Rome". */
  public static ZoneId zoneNamed(String name) {
    ZoneId named = Zones.named(name);
    if (named == null) {
      throw new InputException(
          "expected a time zone such as \"UTC\", \"UTC-7\" or \"Europe/Rome\", found "
              + InputException.quote(name));
    }
    return named;
  }

  /** How to read 01/02/2024: "day-first" or "month-first". */
  public static boolean isDayFirst(String order) {
    return switch (order.toLowerCase(Locale.ROOT)) {
      case "day-first" -> true;
      case "month-first" -> false;
      default ->
          throw new InputException(
              "expected \"day-first\" or \"month-first\", found " + InputException.quote(order));
    };
  }

  /** With the zone of stamps that carry none of their own. */
  public WeatherOptions timeZone(String name) {
    return new WeatherOptions(
        zoneNamed(name), dayFirst, columns, unit, runningTotal, stampAt, device, site, ambiguity);
  }

  public WeatherOptions dateOrder(String order) {
    return new WeatherOptions(
        zone, isDayFirst(order), columns, unit, runningTotal, stampAt, device, site, ambiguity);
  }

  /** With the place where the record was taken, in degrees north and east. */
  public WeatherOptions position(double latitude, double longitude) {
    if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
      throw new InputException(
          "expected a latitude from -90 to 90 and a longitude from -180 to 180, found "
              + latitude
              + " and "
              + longitude);
    }
    return new WeatherOptions(
        zone,
        dayFirst,
        columns,
        unit,
        runningTotal,
        stampAt,
        device,
        new Site(latitude, longitude),
        ambiguity);
  }
}
