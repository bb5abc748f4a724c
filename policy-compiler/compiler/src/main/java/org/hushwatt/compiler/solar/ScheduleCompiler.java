package org.hushwatt.compiler.solar;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.check.CaptureLength;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.RateModel;
import org.hushwatt.weather.Weather;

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
        ScheduleFit.of(
            weatherRun,
            node.reserveShare(),
            problem.policy().context(),
            part -> progress.accept(0.4 + 0.6 * part));
    double bound = WeatherBound.run(weatherRun, fit.table().downtime()).rate();
    List<String> warnings = new ArrayList<>();
    OptionalDouble panel =
        supply.weather().isIrradiance()
            ? OptionalDouble.of(supply.panelWatts())
            : OptionalDouble.empty();
    new PanelSizing(weatherRun, panel).advice(fit.silentDowntime()).ifPresent(warnings::add);
    warnings.addAll(shortcomings(weatherRun, fit, bound));
    SteadyDrawCheck.warning(problem, fit.schedule().reserve()).ifPresent(warnings::add);
    warnings.addAll(CaptureLength.warnings(problem));
    boolean learns = problem.policy().learn() && problem.regime().seesReceiver();
    if (problem.policy().learn() && !learns) {
      warnings.add(
          "policy.learn is left out: a node that measures neither link has nothing to correct a day-and-night table with.");
    }
    if (problem.policy().context() && fit.withoutContext().isEmpty()) {
      warnings.add(
          "policy.context is left out: this node can save no energy for later in the day.");
    }
    double rate = fit.table().rate();

    return new Solution(
        learns ? fit.schedule().learning() : fit.schedule(),
        new Evaluation(
            rate,
            rate * node.response().error(),
            true,
            fit.table().downtime(),
            fit.table().distribution(),
            Optional.of(fit.table().worstMonth())),
        Optional.of(new Solution.Bounds("the best rate on this weather", false, rate, bound)),
        "epoch",
        explanation(node, fit, bound)
            + fit.withoutContext()
                .map(plain -> contextGain(node, weatherRun.run(plain), fit.table()))
                .orElse("")
            + (problem.hasModem() ? " The rate is what the modem's frames carry." : ""),
        fit.simulatedYears(),
        Problem.DOWNTIME_COST * fit.bound().rate(),
        warnings);
  }

  private static String explanation(SolarNode node, ScheduleFit fit, double bound) {
    String fitted =
        "Prices by month, hour and battery level were fitted to "
            + node.supply().weather().label()
            + ".";
    if (!(fit.bound().rate() > 0)) {
      return fitted;
    }
    return fitted
        + " On that weather the table earns "
        + percent(fit.table().rate() / bound)
        + " of the clairvoyant bound and is down "
        + percent(fit.table().downtime())
        + " of the time ("
        + percent(fit.silentDowntime())
        + " if it never transmitted). "
        + ReserveSummary.describe(fit.schedule());
  }

  /** A context is for spells that the record lacks, so it is also tried on held-out weather. */
  private static String contextGain(SolarNode node, YearAccount plain, YearAccount withContext) {
    String gain = " Following how dark the day is takes " + change(plain, withContext);
    if (!node.supply().weather().canHoldOut()) {
      return gain + ".";
    }
    Weather.Split split = node.supply().weather().split();
    ScheduleFit fit =
        ScheduleFit.of(node.weatherRun(split.fitted()), node.reserveShare(), true, part -> {});
    WeatherRun heldOut = node.weatherRun(split.heldOut());
    return gain
        + "; on held-out weather, "
        + change(
            heldOut.run(fit.withoutContext().orElse(fit.schedule())), heldOut.run(fit.schedule()))
        + ".";
  }

  private static String change(YearAccount from, YearAccount to) {
    return "the rate from "
        + Decimal.format(from.rate(), 4)
        + " to "
        + Decimal.format(to.rate(), 4)
        + " and downtime from "
        + percent(from.downtime())
        + " to "
        + percent(to.downtime());
  }

  private static List<String> shortcomings(WeatherRun weatherRun, ScheduleFit fit, double bound) {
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
    if (fit.table().rate() < NOTABLE_SHARE * bound
        && weatherRun.battery.leakRate() == 0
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
