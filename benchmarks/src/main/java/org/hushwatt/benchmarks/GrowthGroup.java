package org.hushwatt.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import org.hushwatt.benchmarks.measure.Race;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.ScenarioVariant;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.benchmarks.modem.ModemGrowth;
import org.hushwatt.weather.Weather;

/** What ten times the input costs, in time and in memory. */
final class GrowthGroup {
  private static final int MINUTES_A_YEAR = 525_600;

  private GrowthGroup() {}

  static void run(Workspace lab, Results results) throws IOException, InterruptedException {
    ScenarioVariant limited = ScenarioVariant.paper().with("radio.max_spend", 30L);
    compare(
        lab,
        results,
        "battery 30,000 with `max_spend`",
        limited.battery(30_000),
        "3,000",
        limited.battery(3000));
    compare(
        lab,
        results,
        "4,000 sub-carriers, sampled",
        ScenarioVariant.paper().subcarriers(4000),
        "400",
        ScenarioVariant.paper().subcarriers(400));
    compare(lab, results, "525,600 rows of weather", weather(lab, 1), "52,560", weather(lab, 10));
    compare(lab, results, "5,000 captured packets", capture(lab, 5000), "500", capture(lab, 500));
    compare(
        lab,
        results,
        "the same with a context",
        capture(lab, 5000).withContext(),
        "500",
        capture(lab, 500).withContext());
    ModemGrowth.run(lab, results);
    results.attempt("`dashboard`", () -> DashboardGrowth.run(lab, results));
  }

  private static void compare(
      Workspace lab,
      Results results,
      String what,
      ScenarioVariant large,
      String tenth,
      ScenarioVariant small)
      throws IOException, InterruptedException {
    new Race(lab.rounds, compile(lab, large), tenth, compile(lab, small))
        .growth(results, "`compile`, " + what);
  }

  private static Race.Side compile(Workspace lab, ScenarioVariant variant) throws IOException {
    Path scenario = variant.write(lab);
    return () -> lab.watch(lab.compile(scenario, lab.newFile("table.hwt")));
  }

  /**
   * The solar example on a file that holds one synthetic year, with a row every so many minutes.
   */
  private static ScenarioVariant weather(Workspace lab, int stepMinutes) throws IOException {
    Weather sky = Weather.synthetic(45, 8, 0.4);
    Instant start = Instant.parse("2023-01-01T00:00:00Z");
    Path file = lab.newFile("weather.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("time,ghi\n");
      for (int minute = 0; minute < MINUTES_A_YEAR; minute += stepMinutes) {
        Instant time = start.plusSeconds(60L * minute);
        // A panel of 1000 W gives as many watts as there are W/m².
        out.write(time + "," + Math.round(sky.watts(time.toEpochMilli(), 1000)) + "\n");
      }
    }
    return ScenarioVariant.solar()
        .without("harvest")
        .with("harvest.model", "trace")
        .with("harvest.file", file.toString())
        .with("harvest.panel", "20 W");
  }

  private static ScenarioVariant capture(Workspace lab, int packets) throws IOException {
    Random random = new Random(1);
    Path file = lab.newFile("capture.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int row = -1; row < packets; row++) {
        // A slow swell of 6 dB gives a context something to follow.
        double swellDb = 3 * Math.sin(row / 8.0);
        for (int column = 0; column < 52; column++) {
          out.write(column == 0 ? "" : ",");
          out.write(
              row < 0
                  ? "snr_db_" + column
                  : String.format("%.2f", swellDb + 10 * Math.log10(random.nextExponential())));
        }
        out.write('\n');
      }
    }
    return ScenarioVariant.captured(file);
  }
}
