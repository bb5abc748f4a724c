package org.hushwatt.weather;

import java.nio.file.Path;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.TimeText;
import org.hushwatt.weather.calendar.Year;
import org.hushwatt.weather.calendar.Zones;
import org.hushwatt.weather.sheet.DateOrder;
import org.hushwatt.weather.sheet.MissingValueCodes;
import org.hushwatt.weather.sheet.Preamble;
import org.hushwatt.weather.sheet.Preamble.Format;
import org.hushwatt.weather.sheet.Reading;
import org.hushwatt.weather.sheet.Readings;
import org.hushwatt.weather.sheet.SheetLayout;
import org.hushwatt.weather.sheet.ValueColumn;
import org.hushwatt.weather.sheet.WeatherOptions;
import org.jspecify.annotations.Nullable;

/** Turns a file's readings into weather, checking its clock against the sun on the way. */
final class WeatherFile {
  private static final int MAX_BYTES = 128 << 20;

  /** Cloud edges can lift sunlight above the solar constant, but not this far. In W/m². */
  private static final double BRIGHTEST = 2500;

  private static final double NOON_TOLERANCE_SECONDS = 1800;

  private final Path file;
  private final WeatherOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final SheetLayout layout;
  private final Preamble preamble;
  private final List<Reading> readings;
  private final boolean dayFirst;
  private final @Nullable Site site;

  /** The readings averaged into the steps of the year, with their stamps read in this zone. */
  private record Placed(
      ZoneId zone, Timeline timeline, double[] readings, double[] steps, List<String> warnings) {}

  WeatherFile(Path file, WeatherOptions options) {
    this.file = file;
    this.options = options;
    Sheet sheet = Sheet.read(file, MAX_BYTES);
    layout = SheetLayout.of(sheet, options, warnings);
    preamble = layout.preamble();
    readings = Readings.of(sheet, layout, warnings);
    dayFirst = DateOrder.dayFirst(file, readings, layout.timeHeading(), options, warnings);
    site = options.site != null ? options.site : preamble.position().site(warnings);
  }

  Weather weather() {
    ZoneId stated = options.zone != null ? options.zone : preamble.zone();
    Placed placed = inTrueZone(place(Objects.requireNonNullElse(stated, ZoneOffset.UTC)));
    warnings.addAll(placed.warnings);
    Daylight daylight = new Daylight(placed.steps);
    if (stated == null && readings.stream().anyMatch(each -> each.stamp().zone() == null)) {
      double late = daylight.lateSeconds(new Site(0, 0));
      warnings.add(
          "the file names no time zone, so its times were read as UTC"
              + (Double.isNaN(late)
                  ? ""
                  : ", which puts noon at " + TimeText.clock(43_200 + late) + " UTC")
              + "; if they are local, set time_zone");
    }
    checkNoon(daylight);
    boolean irradiance = layout.value().irradiance();
    boolean estimate =
        site == null && irradiance && Arrays.stream(placed.steps).anyMatch(Double::isNaN);
    List<Month> guessed =
        GapFiller.fill(placed.steps, estimate ? daylight.likelySite() : site, estimate, warnings);
    DoubleSummaryStatistics valid =
        Arrays.stream(placed.readings).filter(Double::isFinite).summaryStatistics();
    if (irradiance && valid.getMax() < 2 && valid.getMax() > 0) {
      warnings.add(
          "the brightest reading is only "
              + Decimal.format(valid.getMax(), 3)
              + " W/m2; if the unit is kW/m2, say so in the heading");
    }
    WeatherSummary summary =
        new WeatherSummary(
            preamble.format().name(),
            layout.value().heading(),
            clock(placed.zone),
            valid.getCount(),
            readings.size() - valid.getCount(),
            placed.timeline.stepSeconds(),
            valid.getAverage(),
            valid.getMax(),
            guessed);
    return new Weather(
        String.valueOf(file.getFileName()), irradiance, placed.steps, warnings, summary);
  }

  private Placed place(ZoneId zone) {
    List<String> found = new ArrayList<>();
    Timeline timeline = Timeline.of(file, readings, dayFirst, zone);
    double step = timeline.stepSeconds();
    double[] values = inWatts(step, found);
    double offset = preamble.offsetSeconds();
    double toStart = Math.abs(offset) <= 3600 ? offset - step / 2 : -stampAt() * step;
    YearGrid grid = new YearGrid(file);
    for (int i = 0; i < values.length; i++) {
      double start = timeline.seconds()[i] + toStart;
      if (!Double.isNaN(start + values[i])) {
        grid.add(start, start + step, values[i]);
      }
    }
    if (timeline.repeats() > 0) {
      found.add(
          timeline.repeats()
              + " rows repeat the time of another and were averaged with it; if the clock follows summer time, set time_zone to a place such as \"Europe/Rome\"");
    }
    double[] steps = grid.means(found);
    if (Arrays.stream(steps).allMatch(Double::isNaN)) {
      throw InputException.in(
          file,
          "every reading of " + InputException.quote(layout.value().heading()) + " is missing");
    }
    return new Placed(zone, timeline, values, steps, found);
  }

  private double[] inWatts(double stepSeconds, List<String> found) {
    ValueColumn column = layout.value();
    double scale = column.scale() / (column.perStep() ? stepSeconds : 1);
    double most = column.irradiance() ? BRIGHTEST : 1e9;
    double[] values = readings.stream().mapToDouble(each -> each.value() * scale).toArray();
    List<Reading> impossible =
        readings.stream().filter(each -> each.value() * scale > most).toList();
    if (20L * impossible.size() > values.length) {
      throw InputException.at(
          file,
          impossible.get(0).line(),
          Decimal.format(impossible.get(0).value() * scale, 6)
              + (column.irradiance() ? " W/m2" : " W")
              + " is more than the sun gives, as are many readings; check the unit of "
              + InputException.quote(column.heading()));
    }
    Arrays.setAll(values, i -> values[i] > most ? Double.NaN : values[i]);
    if (column.irradiance()) {
      MissingValueCodes.blank(values);
    }
    int[] lines =
        IntStream.range(0, values.length)
            .filter(i -> Double.isNaN(values[i]))
            .map(i -> readings.get(i).line())
            .toArray();
    if (lines.length > 0) {
      found.add(
          lines.length
              + " of "
              + values.length
              + " readings are missing or impossible, the first on line "
              + lines[0]);
    }
    return values;
  }

  /** PVGIS writes EPW files whose header has the site's zone while the rows stay in UTC. */
  private Placed inTrueZone(Placed stated) {
    if (preamble.format() != Format.EPW || options.zone != null || site == null) {
      return stated;
    }
    double late = Math.abs(new Daylight(stated.steps).lateSeconds(site));
    if (!(late > NOON_TOLERANCE_SECONDS)) {
      return stated;
    }
    Placed utc = place(ZoneOffset.UTC);
    if (!(Math.abs(new Daylight(utc.steps).lateSeconds(site)) < NOON_TOLERANCE_SECONDS)) {
      return stated;
    }
    warnings.add(
        "the header says "
            + Zones.describe(stated.zone)
            + ", which puts daylight "
            + TimeText.duration(late)
            + " from solar noon at longitude "
            + Decimal.format(site.longitude(), 4)
            + "; the rows fit UTC and were read so (set time_zone to overrule this)");
    return utc;
  }

  private void checkNoon(Daylight daylight) {
    double late = site == null ? Double.NaN : daylight.lateSeconds(site);
    if (site != null && Math.abs(late) > NOON_TOLERANCE_SECONDS) {
      warnings.add(
          "daylight peaks "
              + TimeText.duration(Math.abs(late))
              + (late > 0 ? " after" : " before")
              + " solar noon at longitude "
              + Decimal.format(site.longitude(), 4)
              + "; unless the sensor faces east or west, the time zone or the longitude is wrong (set time_zone)");
    }
  }

  /** A plain file stamps the start of each interval, unless its heading or a 24:00 says the end. */
  private double stampAt() {
    boolean ending =
        preamble.format() == Format.CSV
            && (layout.timeHeading().matches("(?i)(.*[^a-z])?(period)?end(ing)?([^a-z].*)?")
                || readings.stream().anyMatch(each -> each.stamp().seconds() == Year.DAY_SECONDS));
    return ending ? 1 : preamble.format().stampAt;
  }

  private String clock(ZoneId zone) {
    String where =
        readings.get(0).stamp().zone() == null ? Zones.describe(zone) : "the zone in each stamp";
    double offset = preamble.offsetSeconds();
    if (Math.abs(offset) <= 3600) {
      return where
          + ", measured "
          + TimeText.duration(Math.abs(offset))
          + (offset < 0 ? " before" : " after")
          + " each stamp";
    }
    double at = stampAt();
    return where
        + ", stamped at the "
        + (at == 0 ? "start" : at == 1 ? "end" : "middle")
        + " of each interval";
  }
}
