package org.hushwatt.study.simulate;

import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.solar.WeatherRun;

/** Spends all that it has. */
final class GreedyBaseline implements Baseline {
  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public Optional<SlotForm> inQuanta(SimulatedNode node, double highestGain) {
    return Optional.of(new SlotForm(List.of(), values -> (battery, curve) -> node.menu().last()));
  }

  @Override
  public List<Setting> underWeather(WeatherRun run) {
    return List.of(new Setting("", () -> (step, joules) -> joules > 0 ? run.curve.maxWatts() : 0));
  }
}
