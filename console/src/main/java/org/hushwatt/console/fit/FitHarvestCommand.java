package org.hushwatt.console.fit;

import java.nio.file.Path;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.columns.Ambiguity;
import org.hushwatt.weather.Weather;
import org.hushwatt.weather.WeatherSummary;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.sheet.HarvestUnit;
import org.hushwatt.weather.sheet.WeatherOptions;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "harvest",
    description = "Summarise a weather file, or a log of a panel's power or energy.",
    footer = {
      "  hushwatt fit harvest site.epw",
      "  hushwatt fit harvest logger.csv --time-zone Europe/Rome --latitude 45 --longitude 8",
      "  hushwatt fit harvest history.csv --device sensor.pv_energy --unit kWh",
      "%nEach option is also a key of a scenario's [harvest] table, such as time_zone."
    })
@SuppressWarnings("NullAway.Init")
final class FitHarvestCommand extends Subcommand {
  /** With this panel, the harvest in watts is the irradiance in W/m². */
  private static final double SQUARE_METRE = 1000;

  private static final int BAR_WIDTH = 30;

  @Parameters(paramLabel = "FILE", description = "The weather file.")
  private Path file;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "The zone of the file's times: UTC, UTC-7, Europe/Rome.")
  private @Nullable String timeZone;

  @Option(names = "--date-order", paramLabel = "ORDER", description = "day-first or month-first.")
  private @Nullable String dateOrder;

  @Option(
      names = "--column",
      paramLabel = "HEADING",
      description = "The column to read, by heading or number. Several are added up.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "The column's unit: W/m2, kW/m2, MJ/m2, W, mW, Wh, kWh and the like.")
  private @Nullable String unit;

  @Option(
      names = "--running-total",
      arity = "0..1",
      paramLabel = "true|false",
      description = "Whether the column is a counter of energy, and not the energy of each row.")
  private @Nullable Boolean runningTotal;

  @Option(
      names = "--stamps",
      paramLabel = "WHERE",
      description = "start, middle or end: where a row's time lies in its interval.")
  private @Nullable String stamps;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "The device or entity to read, of several: a name, heading=value, or all.")
  private @Nullable String device;

  @Option(names = "--latitude", paramLabel = "DEGREES", description = "North of the equator.")
  private @Nullable Double latitude;

  @Option(names = "--longitude", paramLabel = "DEGREES", description = "East of Greenwich.")
  private @Nullable Double longitude;

  @Override
  protected void run() {
    Weather weather = Weather.read(file, options());
    WeatherSummary summary = weather.summary().orElseThrow();
    weather.warnings().forEach(warning -> terminal().warn(file + ": " + warning));
    if (json()) {
      out().println(asJson(weather, summary));
    } else {
      print(weather, summary);
    }
  }

  private WeatherOptions options() {
    WeatherOptions options =
        new WeatherOptions(
            timeZone == null ? null : WeatherOptions.zoneNamed(timeZone),
            dateOrder == null ? null : WeatherOptions.isDayFirst(dateOrder),
            columns,
            unit == null ? null : HarvestUnit.named(unit),
            runningTotal,
            stamps == null ? null : StampAt.named(stamps),
            device,
            null,
            Ambiguity.REFUSE);
    if (latitude != null && longitude != null) {
      return options.position(latitude, longitude);
    }
    if (latitude != null || longitude != null) {
      throw new InputException("--latitude and --longitude go together; give both");
    }
    return options;
  }

  private static JsonObject asJson(Weather weather, WeatherSummary summary) {
    String unit = weather.isIrradiance() ? "_w_m2" : "_w";
    Site site = summary.site();
    return new JsonObject()
        .put("format", summary.format())
        .put("column", summary.column())
        .put("read_as", summary.readAs())
        .put("device", summary.device())
        .put("times", summary.clock())
        .put("latitude", site == null ? Double.NaN : site.latitude())
        .put("longitude", site == null ? Double.NaN : site.longitude())
        .put("samples", summary.samples())
        .put("missing", summary.missing())
        .put("step_seconds", summary.stepSeconds())
        .put("mean" + unit, summary.mean())
        .put("max" + unit, summary.max())
        .put("years", weather.years())
        .put("monthly_mean" + unit, weather.monthlyWatts(SQUARE_METRE))
        .put("guessed_months", summary.guessedMonths().stream().map(Month::getValue).toList())
        .put("warnings", weather.warnings());
  }

  private void print(Weather weather, WeatherSummary summary) {
    String unit = weather.isIrradiance() ? " W/m2" : " W";
    Columns rows =
        new Columns()
            .row("Format", summary.format())
            .row("Column", InputException.quote(summary.column()))
            .row("Read as", summary.readAs());
    if (!summary.device().isEmpty()) {
      rows.row("Device", InputException.quote(summary.device(), 200));
    }
    Site site = summary.site();
    if (site != null) {
      rows.row(
          "Position",
          "latitude "
              + Decimal.format(site.latitude(), 6)
              + ", longitude "
              + Decimal.format(site.longitude(), 6));
    }
    rows.row("Times", summary.clock())
        .row(
            "Samples",
            summary.samples()
                + (summary.missing() == 0 ? "" : ", and " + summary.missing() + " missing"))
        .row("Step", Decimal.format(summary.stepSeconds(), 6) + " s")
        .row("Mean", Decimal.format(summary.mean(), 6) + unit)
        .row("Maximum", Decimal.format(summary.max(), 6) + unit)
        .row("Years used", weather.years())
        .print(terminal());
    out().println();
    months(weather.monthlyWatts(SQUARE_METRE), summary.guessedMonths(), unit).print(terminal());
  }

  private static Columns months(double[] means, List<Month> guessed, String unit) {
    double highest = Math.max(Double.MIN_NORMAL, Arrays.stream(means).max().orElse(0));
    Columns months = new Columns("Month", "Mean" + unit, "").right(1);
    for (Month month : Month.values()) {
      double mean = means[month.getValue() - 1];
      String bar = "#".repeat((int) Math.round(BAR_WIDTH * mean / highest));
      months.row(
          month.getDisplayName(TextStyle.SHORT, Locale.ENGLISH),
          Decimal.format(mean, 3),
          bar + (guessed.contains(month) ? " (guessed)" : ""));
    }
    return months;
  }
}
