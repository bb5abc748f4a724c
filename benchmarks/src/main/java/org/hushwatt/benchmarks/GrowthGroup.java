package org.hushwatt.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import org.hushwatt.benchmarks.measure.FinishedProcess;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.Samples;
import org.hushwatt.benchmarks.measure.ScenarioVariant;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.weather.Weather;

/** What ten times the input costs {@code compile}, in time and in memory. */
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
  }

  private static void compare(
      Workspace lab,
      Results results,
      String what,
      ScenarioVariant large,
      String tenth,
      ScenarioVariant small)
      throws IOException, InterruptedException {
    Path[] scenarios = {large.write(lab), small.write(lab)};
    Samples[] times = {new Samples(), new Samples()};
    Samples[] peaks = {new Samples(), new Samples()};
    for (int round = 0; round < lab.rounds; round++) {
      for (int side = 0; side < scenarios.length; side++) {
        FinishedProcess run = lab.watch(lab.compile(scenarios[side], lab.newFile("table.hwt")));
        times[side].add(run.seconds());
        peaks[side].add(run.peakBytes());
      }
    }
    results.atMostTimes("`compile`, " + what, times[0].seconds(), times[1].seconds().of(tenth), 15);
    results.atMostTimes("Its peak memory", peaks[0].bytes(), peaks[1].bytes().of(tenth), 15);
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
        for (int column = 0; column < 52; column++) {
          out.write(column == 0 ? "" : ",");
          out.write(
              row < 0
                  ? "snr_db_" + column
                  : String.format("%.2f", 10 * Math.log10(random.nextExponential())));
        }
        out.write('\n');
      }
    }
    return ScenarioVariant.captured(file);
  }
}
