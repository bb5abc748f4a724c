package org.hushwatt.study.year;

import java.util.List;
import org.hushwatt.compiler.solar.run.WeatherRun;

/** Transmits at full power for as long as there is energy. */
final class FullPowerBaseline implements YearBaseline {
  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public List<Setting> settings(WeatherRun course) {
    return List.of(
        new Setting("", () -> (step, joules) -> joules > 0 ? course.curve.maxWatts() : 0));
  }
}
