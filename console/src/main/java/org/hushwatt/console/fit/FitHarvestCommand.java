package org.hushwatt.console.fit;

import java.nio.file.Path;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.Weather;
import org.hushwatt.weather.WeatherSummary;
import org.hushwatt.weather.sheet.WeatherOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "harvest",
    description = "Summarise a weather file: TMY3, EPW, PVGIS, NSRDB, MIDC or a plain CSV.",
    footer = {
      "  hushwatt fit harvest site.epw",
      "  hushwatt fit harvest logger.csv --time-zone Europe/Rome --latitude 45 --longitude 8",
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

  @Option(names = "--column", paramLabel = "HEADING", description = "The column to read.")
  private @Nullable String column;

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
        timeZone == null ? WeatherOptions.NONE : WeatherOptions.NONE.timeZone(timeZone);
    options = dateOrder == null ? options : options.dateOrder(dateOrder);
    options = column == null ? options : options.column(column);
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
    return new JsonObject()
        .put("format", summary.format())
        .put("column", summary.column())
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
    new Columns()
        .row("Format", summary.format())
        .row("Column", InputException.quote(summary.column()))
        .row("Times", summary.clock())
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
