package org.hushwatt.study.year;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solar.ScheduleFit;
import org.hushwatt.compiler.solar.SolarNode;
import org.hushwatt.compiler.solar.curve.RateCurve;
import org.hushwatt.compiler.solar.curve.RateCurve.Rung;
import org.hushwatt.compiler.solar.run.DrawController;
import org.hushwatt.compiler.solar.run.WeatherBound;
import org.hushwatt.compiler.solar.run.WeatherRun;
import org.hushwatt.compiler.solar.run.YearAccount;
import org.hushwatt.files.InputException;
import org.hushwatt.study.year.YearBaseline.Setting;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.Table;
import org.hushwatt.table.Tariff;
import org.hushwatt.table.Units;
import org.hushwatt.weather.Weather;
import org.hushwatt.weather.calendar.Year;
import org.jspecify.annotations.Nullable;

/**
 * Runs a table and its rivals through the weather, from half full. All share the node's per-slot
 * rule, averaged over the same channel draws, and differ only in how they set its price. For one
 * thread.
 */
public final class YearStudy {
  private static final List<YearBaseline> RIVALS =
      List.of(
          new IndependentHarvestBaseline(),
          new FullPowerBaseline(),
          new EnergyNeutralBaseline(),
          new YearLyapunovBaseline());

  private final SolarNode node;
  private final Regime regime;
  private @Nullable RateCurve curve;

  private YearStudy(Problem problem) {
    node = SolarNode.of(problem, problem.rateModel());
    regime = problem.regime();
  }

  /** A study of a scenario whose harvest is weather. */
  public static YearStudy of(Problem problem) {
    return new YearStudy(problem);
  }

  /** The table alone, on the scenario's weather. It may have been compiled for another scenario. */
  public YearOutcome run(Table table) {
    return run(table, node.supply().weather());
  }

  /** On the scenario's weather. */
  public YearComparison compare(Table table) {
    return compare(table, node.supply().weather());
  }

  /** On other weather. The rivals are tuned on the scenario's, as the table was. */
  public YearComparison compare(Table table, Weather weather) {
    return beside(run(table, weather), node.supply().weather(), weather);
  }

  /** Fits a new table, and tunes the rivals, on a part of the weather; runs them on the rest. */
  public YearComparison heldOut() {
    Weather.Split split = node.supply().weather().split();
    Schedule schedule =
        ScheduleFit.of(node.course(curve(), split.fitted()), node.reserveShare(), part -> {})
            .schedule();
    YearAccount ledger = node.course(curve(), split.heldOut()).run(schedule);
    return beside(
        new YearOutcome("table", "fitted to " + split.fitted().label(), ledger),
        split.fitted(),
        split.heldOut());
  }

  private YearComparison beside(YearOutcome table, Weather fitted, Weather weather) {
    WeatherRun practice = node.course(curve(), fitted);
    WeatherRun course = node.course(curve(), weather);
    double downCost = WeatherRun.DOWNTIME_COST * WeatherBound.run(practice).rate();
    List<YearOutcome> outcomes = new ArrayList<>(List.of(table));
    RIVALS.forEach(rival -> outcomes.add(tuned(rival, practice, downCost, course)));
    outcomes.add(new YearOutcome("clairvoyant", "", WeatherBound.run(course)));
    outcomes.add(new YearOutcome("never-transmit", "", course.run((step, joules) -> 0)));
    return new YearComparison(weather.label(), List.copyOf(outcomes));
  }

  /** The setting that is best by the measure that the table itself is fitted to. */
  private static YearOutcome tuned(
      YearBaseline baseline, WeatherRun practice, double downCost, WeatherRun course) {
    record Tried(Setting setting, double merit) {}
    Setting best =
        baseline.settings(practice).parallelStream()
            .map(
                setting -> {
                  YearAccount ledger = practice.run(setting.controller().get());
                  return new Tried(setting, ledger.rate() - downCost * ledger.downtime());
                })
            .max(Comparator.comparingDouble(Tried::merit))
            .orElseThrow()
            .setting();
    return new YearOutcome(baseline.name(), best.words(), course.run(best.controller().get()));
  }

  /**
   * Measures what each of the table's own prices does on this channel, then follows its schedule.
   */
  private YearOutcome run(Table table, Weather weather) {
    Schedule schedule = scheduleOf(table);
    Units units = table.units().orElseThrow();
    Tariff tariff = schedule.tariff();
    List<Rung> rungs = new ArrayList<>(List.of(Rung.SILENCE));
    double[] drawn = new double[tariff.rungs() + 2];
    for (int i = 1; i <= tariff.rungs(); i++) {
      Rung rung = node.meter().at(tariff.price(i), table.model(), units);
      if (rung.watts() > drawn[i - 1]) {
        rungs.add(rung);
      }
      drawn[i] = Math.max(drawn[i - 1], rung.watts());
    }
    DrawController controller =
        (step, joules) -> {
          double position =
              tariff.position(
                  schedule.watts(joules / units.capacityJoules(), Year.epochMillis(step)));
          int below = (int) position;
          return drawn[below] + (position - below) * (drawn[below + 1] - drawn[below]);
        };
    return new YearOutcome("table", "", node.course(new RateCurve(rungs), weather).run(controller));
  }

  private Schedule scheduleOf(Table table) {
    if (!(table.policy() instanceof Schedule schedule)) {
      throw new InputException(
          "the table was compiled for an independent harvest; a scenario with weather needs a day-and-night table");
    }
    Regime its = table.regime();
    if (its.subcarriers() != regime.subcarriers()
        || its.csi() != regime.csi()
        || its.coding() != regime.coding()) {
      throw new InputException(
          "the table and the scenario differ in radio.subcarriers, radio.csi or radio.coding");
    }
    return schedule;
  }

  private RateCurve curve() {
    if (curve == null) {
      curve = node.measureCurve(part -> {});
    }
    return curve;
  }
}
