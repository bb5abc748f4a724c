package org.hushwatt.study.simulate;

import java.util.List;
import org.hushwatt.compiler.solar.WeatherRun;
import org.hushwatt.files.Decimal;

/**
 * The paper's policy, which takes each slot's harvest as independent of the last. On a battery of
 * many slots' worth it then expects never to be near empty or full, and keeps the one price that
 * spends the mean harvest.
 */
final class IndependentHarvestBaseline implements Baseline {
  @Override
  public String name() {
    return "independent-harvest";
  }

  @Override
  public List<Setting> underWeather(WeatherRun run) {
    double watts = run.surplusWatts();
    return List.of(
        new Setting(
            "draws " + Decimal.format(watts, 3) + " W",
            () -> (step, joules) -> joules > 0 ? watts : 0));
  }
}
