package org.hushwatt.compiler.solar;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.check.CaptureLength;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.solar.run.WeatherRun;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.rate.RateModel;

/** Compiles a day-and-night table for a scenario whose harvest is weather. */
public final class ScheduleCompiler {
  private static final double NOTABLE_DOWNTIME = 0.001;
  private static final double NOTABLE_SHARE = 0.94;

  private ScheduleCompiler() {}

  /** The rate is that of the recorded weather, from half full; its upper bound is clairvoyant. */
  public static Solution solve(Problem problem, RateModel model, DoubleConsumer progress) {
    SolarNode node = SolarNode.of(problem, model, part -> progress.accept(0.4 * part));
    Supply.Solar supply = node.supply();
    WeatherRun weatherRun = node.weatherRun(supply.weather());
    ScheduleFit fit =
        ScheduleFit.of(weatherRun, node.reserveShare(), part -> progress.accept(0.4 + 0.6 * part));
    List<String> warnings = new ArrayList<>();
    OptionalDouble panel =
        supply.weather().isIrradiance()
            ? OptionalDouble.of(supply.panelWatts())
            : OptionalDouble.empty();
    new PanelSizing(weatherRun, panel).advice(fit.bound().downtime()).ifPresent(warnings::add);
    warnings.addAll(shortcomings(weatherRun, fit));
    SteadyDrawCheck.warning(problem, fit.schedule().reserve()).ifPresent(warnings::add);
    warnings.addAll(CaptureLength.warnings(problem));
    double rate = fit.table().rate();
    return new Solution(
        fit.schedule(),
        new Evaluation(
            rate,
            rate * node.response().error(),
            true,
            fit.table().downtime(),
            fit.table().distribution()),
        Optional.of(
            new Solution.Bounds(
                "the best rate on this weather", false, rate, Math.max(rate, fit.bound().rate()))),
        "epoch",
        explanation(node, fit),
        fit.simulatedYears(),
        Problem.DOWNTIME_COST * fit.bound().rate(),
        warnings);
  }

  private static String explanation(SolarNode node, ScheduleFit fit) {
    String fitted =
        "Prices by month, hour and battery level were fitted to "
            + node.supply().weather().label()
            + ".";
    if (!(fit.bound().rate() > 0)) {
      return fitted;
    }
    return fitted
        + " On that weather the table earns "
        + percent(fit.shareOfBound())
        + " of the clairvoyant bound and is down "
        + percent(fit.table().downtime())
        + " of the time ("
        + percent(fit.bound().downtime())
        + " if it never transmitted). "
        + ReserveSummary.describe(fit.schedule());
  }

  private static List<String> shortcomings(WeatherRun weatherRun, ScheduleFit fit) {
    if (weatherRun.curve.maxWatts() == 0) {
      return List.of(
          "The secrecy rate is 0: with what the radio knows of this channel, no power that it can set gives secrecy.");
    }
    if (!(fit.bound().rate() > 0)) {
      return List.of("The secrecy rate is 0: the idle draw takes all that is harvested.");
    }
    List<String> warnings = new ArrayList<>();
    if (fit.addedDowntime() > NOTABLE_DOWNTIME) {
      warnings.add(
          "Transmitting adds "
              + Decimal.format(100 * fit.addedDowntime(), 2)
              + " points of downtime; a larger battery, or a battery.reserve, lowers that.");
    }
    if (fit.shareOfBound() < NOTABLE_SHARE
        && fit.schedule().reserve() <= ScheduleFit.LEAST_RESERVE) {
      warnings.add(
          "The table earns under "
              + percent(NOTABLE_SHARE)
              + " of the clairvoyant bound: "
              + (fit.savesForNextYear()
                  ? "it saves for the next year what the bound uses up. Against a bound that saves as much, it earns "
                      + percent(fit.fairShare())
                      + "."
                  : "on this weather the battery's level tells too little of the harvest to come."));
    }
    return warnings;
  }

  static String percent(double share) {
    return Decimal.format(Math.rint(1e4 * share) / 100, 3) + "%";
  }
}
