package org.hushwatt.weather;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.RunningTotal.Rise;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.Stamp;
import org.hushwatt.weather.calendar.TimeText;
import org.hushwatt.weather.calendar.Year;
import org.hushwatt.weather.sheet.HarvestUnit;
import org.hushwatt.weather.sheet.Readings.Reading;
import org.hushwatt.weather.sheet.SheetLayout;
import org.hushwatt.weather.sheet.ValueColumn;
import org.hushwatt.weather.sheet.WeatherOptions;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's readings into the mean power of each interval. A reading may be a mean, an energy,
 * a running total, a state that holds until the next, or a whole day's figure.
 */
final class HarvestSeries {
  /** A state below this share of the highest is night, and may hold for long. */
  private static final double DARK = 0.02;

  private final Path file;
  private final SheetLayout layout;
  private final List<Reading> readings;
  private Timeline timeline;

  /** As the user set it, unless {@link #placeStatistics} has seen to that. */
  private @Nullable StampAt setStamps;

  private final @Nullable Site site;
  private final HarvestUnit unit;
  private final double[] values;

  final Intervals intervals;
  final FloatDays floatDays;
  final List<String> warnings = new ArrayList<>();
  private String readAs = "";
  private String stamps = "";

  HarvestSeries(
      Path file,
      SheetLayout layout,
      List<Reading> readings,
      Timeline timeline,
      WeatherOptions options,
      @Nullable Site site) {
    this.file = file;
    this.layout = layout;
    this.readings = readings;
    this.timeline = timeline;
    setStamps = options.stampAt();
    floatDays = new FloatDays(readings);
    this.site = site;
    unit = layout.value().unit();
    values = readings.stream().mapToDouble(Reading::value).toArray();
    intervals = new Intervals(file, timeline.stepSeconds());
    if (timeline.isDaily()) {
      requireDailyReadable();
    }
    boolean counter =
        samples() > 0
            && CounterShape.of(values, timeline)
                .isRunningTotal(file, layout.value(), options, timeline.isDaily(), warnings);
    String statistics = layout.logsChanges() && !timeline.isDaily() ? placeStatistics(counter) : "";
    if (counter) {
      addRises();
    } else {
      addReadings();
    }
    stamps += statistics;
    int[] missing =
        IntStream.range(0, values.length).filter(i -> Double.isNaN(values[i])).toArray();
    if (missing.length > 0) {
      warnings.add(
          "%d of %d readings are missing or impossible, the first on line %d"
              .formatted(missing.length, values.length, readings.get(missing[0]).line()));
    }
    if (timeline.repeats() > 0) {
      warnings.add(
          timeline.repeats()
              + " rows repeat the time of another and were averaged with it; "
              + (10L * timeline.repeats() > values.length
                  ? "if they are of several devices, set device to heading=value"
                  : "if the clock follows summer time, set time_zone to a place such as \"Europe/Rome\""));
    }
  }

  long samples() {
    return Arrays.stream(values).filter(Double::isFinite).count();
  }

  /** What a reading was taken to be, in words. */
  String readAs() {
    return readAs;
  }

  /** Where in its interval a stamp was taken to lie, in words. */
  String stamps() {
    return stamps;
  }

  /** Stamps hourly statistics as the states after them are, and says in words what it took. */
  private String placeStatistics(boolean counter) {
    HourlyStatistics statistics = HourlyStatistics.in(timeline);
    if (statistics.rows().length == 0) {
      return "";
    }
    StampAt ofStates = counter ? StampAt.END : StampAt.START;
    StampAt at = setStamps != null ? setStamps : statistics.stampAt();
    if (at == null) {
      at = ofStates;
      warnings.add(
          "the hourly statistics were read as "
              + stamped(at)
              + "; set stamps to \"start\" if they were downloaded before 2025-10-28, and to \"end\" if since");
    }
    timeline = statistics.moved(at, ofStates);
    setStamps = null;
    return at == ofStates ? "" : ", and hourly statistics " + stamped(at);
  }

  private void addReadings() {
    double step = timeline.isDaily() ? Year.DAY_SECONDS : timeline.stepSeconds();
    Arrays.setAll(values, i -> values[i] * (unit.scale() / (unit.energy() ? step : 1)));
    ImpossibleReadings.blank(file, layout.value(), readings, values);
    readAs =
        (unit.energy()
                ? "the energy of each row's interval"
                : unit.irradiance() ? "irradiance" : "power")
            + ", in "
            + unit.symbol();
    if (layout.logsChanges() && !unit.energy() && setStamps == null && !timeline.isDaily()) {
      addStates();
      return;
    }
    double toStart = timeline.isDaily() ? 0 : toStart(step);
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        continue;
      }
      if (timeline.isDaily()) {
        addDays(i, 1, values[i]);
      } else {
        intervals.add(timeline.seconds()[i] + toStart, step, values[i]);
      }
      floatDays.add(readings.get(i), step * values[i]);
    }
  }

  private void addStates() {
    stamps = "each value held until the next";
    int[] order = timeline.order();
    double dark = DARK * Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
    for (int k = 0; k < order.length; k++) {
      int i = order[k];
      double seconds =
          k + 1 < order.length
              ? timeline.instants()[order[k + 1]] - timeline.instants()[i]
              : timeline.stepSeconds();
      double longest = values[i] <= dark ? 2.0 * Year.DAY_SECONDS : Timeline.LONGEST_STEP_SECONDS;
      if (!Double.isNaN(values[i]) && seconds > 0) {
        intervals.add(timeline.seconds()[i], Math.min(seconds, longest), values[i]);
        floatDays.add(readings.get(i), Math.min(seconds, longest) * values[i]);
      }
    }
  }

  private void addRises() {
    RunningTotal total = new RunningTotal(values, timeline);
    List<Rise> rises = total.rises(warnings);
    readAs =
        "a running total in "
            + unit.symbol()
            + ", with "
            + total.resets()
            + (total.resets() == 1 ? " reset" : " resets");
    StampAt at = Objects.requireNonNullElse(setStamps, StampAt.END);
    stamps = stamped(at);
    double shift = (1 - at.share()) * timeline.stepSeconds();
    double[] shape = meanDay(rises, shift);
    for (Rise rise : rises) {
      double watts = rise.energy() * unit.scale() / rise.seconds();
      floatDays.add(readings.get(rise.index()), rise.energy() * unit.scale());
      double start = timeline.seconds()[rise.index()] + shift - rise.seconds();
      if (timeline.isDaily()) {
        int days = (int) Math.max(1, Math.round(rise.seconds() / Year.DAY_SECONDS));
        addDays(rise.index(), days, rise.energy() * unit.scale() / days / Year.DAY_SECONDS);
      } else if (isGap(rise)) {
        intervals.spread(start, rise.seconds(), watts, shape);
      } else {
        intervals.add(start, rise.seconds(), watts);
      }
    }
  }

  private boolean isGap(Rise rise) {
    return rise.seconds() > Math.max(3600, 1.5 * timeline.stepSeconds());
  }

  /**
   * The shape that a gap's energy is given: the mean rise at each time of day, and 0 if none was
   * seen.
   */
  private double[] meanDay(List<Rise> rises, double shift) {
    double[] rate = new double[Year.STEPS_A_DAY];
    double[] seconds = new double[Year.STEPS_A_DAY];
    for (Rise rise : rises) {
      double end = timeline.instants()[rise.index()] + shift;
      for (double time = end - rise.seconds();
          !isGap(rise) && time < end;
          time += Year.STEP_SECONDS) {
        int step = Math.floorMod((long) Math.floor(time / Year.STEP_SECONDS), Year.STEPS_A_DAY);
        double overlap = Math.min(Year.STEP_SECONDS, end - time);
        rate[step] += overlap * rise.energy() / rise.seconds();
        seconds[step] += overlap;
      }
    }
    Arrays.setAll(rate, step -> seconds[step] > 0 ? rate[step] / seconds[step] : 0);
    return rate;
  }

  /** Spreads the mean of the days up to a reading's along the sun's path. */
  private void addDays(int index, int days, double watts) {
    Site place = Objects.requireNonNull(site);
    stamps = "a row for each day";
    double east = Math.rint(240 * place.longitude() / Year.STEP_SECONDS) * Year.STEP_SECONDS;
    Stamp stamp = readings.get(index).stamp();
    // A stamp in UTC, such as Unix time, may mark the local midnight before its day.
    double intoDay =
        stamp.zone() != null && stamp.seconds() != 0
            ? east + 3 * 3600
            : Year.DAY_SECONDS / 2.0 + 3 * 3600 - stamp.seconds();
    double last = Math.floor((timeline.seconds()[index] + intoDay) / Year.DAY_SECONDS);
    for (int back = 0; back < days; back++) {
      double[] shape = place.clearDay(Math.floorMod((long) last - back, Year.DAYS));
      intervals.spread((last - back) * Year.DAY_SECONDS - east, Year.DAY_SECONDS, watts, shape);
    }
  }

  private void requireDailyReadable() {
    String daily = "has a reading every 24 h";
    if (10L * timeline.repeats() > values.length) {
      throw InputException.in(
          file,
          "has several rows for each day but no time of day; expected a column such as \"time\" or \"hour\", and the rows of one place. To choose one, set device (--device) as in \"LAT=45.5,LON=8.5\"");
    }
    if (site == null) {
      throw InputException.in(
          file,
          daily
              + "; give an hourly record, or set latitude and longitude (--latitude, --longitude) to spread each day along the sun's path");
    }
    if (layout.value().basis() != ValueColumn.Basis.STATED) {
      throw InputException.in(
          file,
          daily + " with no unit; set unit (--unit), such as \"kWh/m2\", \"MJ/m2\" or \"Wh\"");
    }
    warnings.add(
        "the file "
            + daily
            + ", and each was spread along the sun's path; an hourly record would show the cloud within a day");
  }

  /** From a stamp to the start of its interval, in seconds. */
  private double toStart(double step) {
    double offset = layout.preamble().offsetSeconds();
    if (setStamps == null && Math.abs(offset) <= 3600) {
      stamps =
          "measured "
              + TimeText.duration(Math.abs(offset))
              + (offset < 0 ? " before" : " after")
              + " each stamp";
      return offset - step / 2;
    }
    StampAt at = setStamps != null ? setStamps : stampAt();
    stamps = stamped(at);
    return -at.share() * step;
  }

  /** A plain file stamps the start of each interval, unless its heading or a 24:00 says the end. */
  private StampAt stampAt() {
    StampAt ofFormat = layout.preamble().stampAt();
    if (ofFormat != null) {
      return layout.value().meaning().contains("instant") ? StampAt.MIDDLE : ofFormat;
    }
    boolean ending =
        layout.timeHeading().matches("(?i)(.*[^a-z])?(period)?end(ing)?([^a-z].*)?")
            || readings.stream().anyMatch(each -> each.stamp().seconds() == Year.DAY_SECONDS);
    return ending ? StampAt.END : StampAt.START;
  }

  private static String stamped(StampAt at) {
    return "stamped at the " + at.name().toLowerCase(Locale.ROOT) + " of each interval";
  }
}
