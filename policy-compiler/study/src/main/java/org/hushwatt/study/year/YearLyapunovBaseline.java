package org.hushwatt.study.year;

import java.util.ArrayList;
import java.util.List;
import org.hushwatt.compiler.solar.curve.RateCurve;
import org.hushwatt.compiler.solar.run.WeatherRun;
import org.hushwatt.files.Decimal;

/**
 * Drift plus penalty: maximises V × rate - (θ - battery) × draw, so its price is (θ - battery) / V.
 * It knows nothing of the weather or the time.
 */
final class YearLyapunovBaseline implements YearBaseline {
  @Override
  public String name() {
    return "lyapunov";
  }

  @Override
  public List<Setting> settings(WeatherRun course) {
    RateCurve curve = course.curve;
    double capacity = course.battery.capacityJoules();
    double watts = Math.max(course.surplusWatts(), curve.maxWatts() / 1000);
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
