package org.hushwatt.study.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.solar.RateCurve;
import org.hushwatt.compiler.solar.WeatherRun;
import org.hushwatt.files.Decimal;

/**
 * Drift plus penalty: with charge e, spends the x that maximises V c(x) - (theta - e) x. It needs
 * no statistics of the channel or the harvest, but for the choice of V and theta.
 */
final class LyapunovBaseline implements Baseline {
  @Override
  public String name() {
    return "lyapunov";
  }

  @Override
  public Optional<SlotForm> inQuanta(SimulatedNode node, double highestGain) {
    double usable = node.supply().capacity() - node.supply().reserve();
    double scale = highestGain > 0 ? usable / highestGain : usable;
    return Optional.of(
        new SlotForm(
            List.of(
                new Dial("theta", usable / 2, 32 * usable, 0.2),
                new Dial("V", scale / 20, 1e4 * scale, 0.02)),
            values -> {
              double theta = values[0];
              double weight = values[1];
              return (battery, curve) ->
                  curve.bestAt(
                      Math.max(0, theta - battery.usable()) / weight, battery.most(node.menu()));
            }));
  }

  @Override
  public List<Setting> underWeather(WeatherRun run) {
    RateCurve curve = run.curve;
    double capacity = run.battery.capacityJoules();
    double watts = Math.max(run.surplusWatts(), curve.maxWatts() / 1000);
    double usualPrice = watts > 0 ? curve.rate(watts) / watts : 1;
    List<Setting> settings = new ArrayList<>();
    for (double theta : new double[] {0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 1, 1.1}) {
      for (double steepness = 0.5; steepness <= 256; steepness *= 2) {
        double v = capacity / (steepness * usualPrice);
        String words =
            "theta "
                + Decimal.format(100 * theta, 3)
                + "% of the battery, V "
                + Decimal.format(v, 2);
        settings.add(
            new Setting(
                words,
                () ->
                    (step, joules) ->
                        joules > 0
                            ? curve.wattsAt(Math.max(0, theta * capacity - joules) / v)
                            : 0));
      }
    }
    return settings;
  }
}
