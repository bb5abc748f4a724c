package org.hushwatt.weather;

import java.nio.file.Path;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.TimeText;
import org.hushwatt.weather.calendar.Zones;
import org.hushwatt.weather.sheet.Preamble;
import org.hushwatt.weather.sheet.Readings;
import org.hushwatt.weather.sheet.Readings.Reading;
import org.hushwatt.weather.sheet.SheetLayout;
import org.hushwatt.weather.sheet.WeatherOptions;
import org.jspecify.annotations.Nullable;

/** Turns a file's readings into weather, checking them against the sun on the way. */
final class WeatherFile {
  private final Path file;
  private final WeatherOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final SheetLayout layout;
  private final Preamble preamble;
  private final List<Reading> readings;
  private final boolean dayFirst;
  private final @Nullable Site site;

  /** The readings averaged into the steps of the year, with their stamps read in this zone. */
  private record Placed(ZoneId zone, Timeline timeline, HarvestSeries series, double[] steps) {}

  WeatherFile(Path file, WeatherOptions options) {
    this.file = file;
    this.options = options;
    Readings read = Readings.read(file, options, warnings);
    layout = read.layout();
    preamble = layout.preamble();
    readings = read.rows();
    dayFirst = read.dayFirst();
    site = options.site() != null ? options.site() : preamble.position().site(warnings);
  }

  Weather weather() {
    ZoneId stated = options.zone() != null ? options.zone() : preamble.zone();
    Placed placed = inTrueZone(place(Objects.requireNonNullElse(stated, ZoneOffset.UTC)));
    HarvestSeries series = placed.series;
    warnings.addAll(series.warnings);
    Daylight daylight = new Daylight(placed.steps);
    if (stated == null
        && !placed.timeline.isDaily()
        && readings.stream().anyMatch(each -> each.stamp().zone() == null)) {
      double late = daylight.lateSeconds(new Site(0, 0));
      warnings.add(
          "the file names no time zone, so its times were read as UTC"
              + (Double.isNaN(late)
                  ? ""
                  : ", which puts noon at " + TimeText.clock(43_200 + late) + " UTC")
              + "; if they are local, set time_zone");
    }
    SunlightCheck check = new SunlightCheck(file, layout.value(), placed.steps, site, warnings);
    check.checkLevel(series.intervals, options.ambiguity());
    check.checkClock(daylight);
    boolean irradiance = layout.value().unit().irradiance();
    boolean estimate =
        site == null && irradiance && Arrays.stream(placed.steps).anyMatch(Double::isNaN);
    double[] recorded = placed.steps.clone();
    List<Month> guessed =
        GapFiller.fill(placed.steps, estimate ? daylight.likelySite() : site, estimate, warnings);
    series.intervals.countNights(recorded, placed.steps);
    series.floatDays.warning(series.intervals.mean()).ifPresent(warnings::add);
    String zone =
        readings.get(0).stamp().zone() == null
            ? Zones.describe(placed.zone)
            : "the zone in each stamp";
    WeatherSummary summary =
        new WeatherSummary(
            preamble.format(),
            layout.value().heading(),
            series.readAs(),
            layout.deviceName(),
            site,
            zone + ", " + series.stamps(),
            series.samples(),
            readings.size() - series.samples(),
            placed.timeline.stepSeconds(),
            series.intervals.mean(),
            series.intervals.max(),
            guessed);
    return new Weather(
        String.valueOf(file.getFileName()), irradiance, placed.steps, warnings, summary);
  }

  private Placed place(ZoneId zone) {
    Timeline timeline = Timeline.of(file, readings, dayFirst, zone);
    HarvestSeries series = new HarvestSeries(file, layout, readings, timeline, options, site);
    double[] steps = series.intervals.steps(series.warnings);
    if (Arrays.stream(steps).allMatch(Double::isNaN)) {
      throw InputException.in(
          file,
          "every reading of " + InputException.quote(layout.value().heading()) + " is missing");
    }
    return new Placed(zone, timeline, series, steps);
  }

  /** Where the format leaves the zone in doubt, takes the one that puts daylight nearest noon. */
  private Placed inTrueZone(Placed stated) {
    if (preamble.otherZones().isEmpty() || options.zone() != null || site == null) {
      return stated;
    }
    double late = secondsFromNoon(stated);
    if (Double.isNaN(late) || SunlightCheck.isNearNoon(late)) {
      return stated;
    }
    Placed best =
        preamble.otherZones().stream()
            .map(this::place)
            .min(Comparator.comparingDouble(this::secondsFromNoon))
            .orElseThrow();
    if (!SunlightCheck.isNearNoon(secondsFromNoon(best))) {
      return stated;
    }
    warnings.add(
        Zones.describe(stated.zone)
            + " puts daylight "
            + TimeText.duration(late)
            + " from solar noon at longitude "
            + Decimal.format(site.longitude(), 4)
            + "; the rows fit "
            + Zones.describe(best.zone)
            + " and were read so (set time_zone to overrule this)");
    return best;
  }

  private double secondsFromNoon(Placed placed) {
    return Math.abs(new Daylight(placed.steps).lateSeconds(Objects.requireNonNull(site)));
  }
}
