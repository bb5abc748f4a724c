package org.hushwatt.study.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hushwatt.compiler.solar.DrawController;
import org.hushwatt.compiler.solar.SolarBattery;
import org.hushwatt.compiler.solar.WeatherRun;
import org.hushwatt.files.Decimal;
import org.hushwatt.weather.calendar.Year;

/**
 * Energy-neutral operation after Kansal and others. A moving average forecasts the harvest for each
 * time of day. The radio spends the forecast surplus evenly, and makes up for the battery's
 * distance from the level that the forecast would give it.
 */
final class EnergyNeutralBaseline implements Baseline {
  @Override
  public String name() {
    return "energy-neutral";
  }

  @Override
  public List<Setting> underWeather(WeatherRun run) {
    List<Setting> settings = new ArrayList<>();
    double usual = run.surplusWatts() + run.battery.idleWatts();
    for (double weight : new double[] {0.15, 0.5}) {
      for (double aim : new double[] {0.2, 0.35, 0.5, 0.7, 0.85, 1}) {
        for (double hours : new double[] {1, 2, 4, 8, 24, 96, 480}) {
          String words =
              "the last day weighs %s, aims at %s%% charge within %s h"
                  .formatted(
                      Decimal.format(weight, 2),
                      Decimal.format(100 * aim, 3),
                      Decimal.format(hours, 3));
          settings.add(
              new Setting(
                  words, () -> new Forecaster(run.battery, usual, weight, aim, 3600 * hours)));
        }
      }
    }
    return settings;
  }

  private static final class Forecaster implements DrawController {
    private final SolarBattery battery;
    private final double weight;
    private final double aimJoules;
    private final double seconds;
    private final double[] forecast = new double[Year.STEPS_A_DAY];

    /** How far the forecast puts the battery above its daily mean, at each time of day. */
    private final double[] swing = new double[Year.STEPS_A_DAY];

    private double meanWatts;

    Forecaster(SolarBattery battery, double usualWatts, double weight, double aim, double seconds) {
      this.battery = battery;
      this.weight = weight;
      this.seconds = seconds;
      aimJoules = aim * battery.capacityJoules();
      meanWatts = usualWatts;
      Arrays.fill(forecast, usualWatts);
    }

    @Override
    public double watts(int step, double joules) {
      double planned = aimJoules + swing[step % Year.STEPS_A_DAY];
      return joules > 0 ? meanWatts - battery.idleWatts() + (joules - planned) / seconds : 0;
    }

    @Override
    public void observe(int step, double harvestWatts) {
      int time = step % Year.STEPS_A_DAY;
      forecast[time] += weight * (harvestWatts - forecast[time]);
      if (time == Year.STEPS_A_DAY - 1) {
        plan();
      }
    }

    private void plan() {
      meanWatts = Arrays.stream(forecast).average().orElse(0);
      swing[0] = 0;
      for (int time = 1; time < swing.length; time++) {
        swing[time] = swing[time - 1] + (forecast[time - 1] - meanWatts) * Year.STEP_SECONDS;
      }
      // A battery too small for the day's swing can follow only a part of it.
      DoubleSummaryStatistics range = Arrays.stream(swing).summaryStatistics();
      double part = Math.min(1, battery.capacityJoules() / (2 * (range.getMax() - range.getMin())));
      Arrays.setAll(swing, time -> part * (swing[time] - range.getAverage()));
    }
  }
}
