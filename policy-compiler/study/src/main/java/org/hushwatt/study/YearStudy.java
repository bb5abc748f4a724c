package org.hushwatt.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solar.ScheduleController;
import org.hushwatt.compiler.solar.ScheduleFit;
import org.hushwatt.compiler.solar.SolarNode;
import org.hushwatt.compiler.solar.TariffResponse;
import org.hushwatt.compiler.solar.WeatherBound;
import org.hushwatt.compiler.solar.WeatherRun;
import org.hushwatt.compiler.solar.YearAccount;
import org.hushwatt.files.InputException;
import org.hushwatt.study.simulate.Baseline;
import org.hushwatt.study.simulate.Baseline.Setting;
import org.hushwatt.study.simulate.Baselines;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.study.simulate.RunObserver;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;
import org.hushwatt.weather.Weather;

/**
 * Runs a table and the baselines through the weather, from half full. All share the node's per-slot
 * rule, averaged over the same channel draws, and differ only in how they set its price. For one
 * thread.
 */
public final class YearStudy {

  private final SolarNode node;
  private final Regime regime;
  private final boolean context;

  private YearStudy(Problem problem) {
    node = SolarNode.of(problem, ScenarioModem.asReported(problem).rateModel(), part -> {});
    regime = problem.regime();
    context = problem.policy().context();
  }

  /** A study of a scenario whose harvest is weather. */
  public static YearStudy of(Problem problem) {
    return new YearStudy(problem);
  }

  /** The table alone, on the scenario's weather. It may have been compiled for another scenario. */
  public Score run(Table table) {
    YearAccount account = run(table, node.supply().weather());
    return Score.of(Score.TABLE, "", account, account.rate());
  }

  /** On the scenario's weather. */
  public Comparison compare(Table table) {
    return compare(table, node.supply().weather());
  }

  /** On other weather. The baselines are tuned on the scenario's, as the table was. */
  public Comparison compare(Table table, Weather weather) {
    return compare(table, weather, RunObserver.NONE);
  }

  Comparison compare(Table table, Weather weather, RunObserver observer) {
    return beside(run(table, weather, observer), "", node.supply().weather(), weather);
  }

  /** Fits a new table, and tunes the baselines, on a part of the weather; runs them on the rest. */
  public Comparison heldOut() {
    Weather.Split split = node.supply().weather().split();
    Schedule schedule =
        ScheduleFit.of(node.weatherRun(split.fitted()), node.reserveShare(), context, part -> {})
            .schedule();
    YearAccount account = node.weatherRun(split.heldOut()).run(schedule);
    return beside(account, "fitted to " + split.fitted().label(), split.fitted(), split.heldOut());
  }

  private Comparison beside(YearAccount table, String tuning, Weather fitted, Weather weather) {
    WeatherRun practice = node.weatherRun(fitted);
    WeatherRun weatherRun = node.weatherRun(weather);
    double downCost = Problem.DOWNTIME_COST * WeatherBound.run(practice, 0).rate();
    List<Score> scores =
        new ArrayList<>(List.of(Score.of(Score.TABLE, tuning, table, table.rate())));
    for (Baseline baseline : Baselines.all()) {
      tuned(baseline, practice, downCost)
          .ifPresent(
              best ->
                  scores.add(
                      Score.of(
                          baseline.name(),
                          best.words(),
                          weatherRun.run(best.controller().get()),
                          table.rate())));
    }
    scores.add(
        Score.of(
            Score.CLAIRVOYANT, "", WeatherBound.run(weatherRun, table.downtime()), table.rate()));
    scores.add(Score.of("never-transmit", "", weatherRun.silent(), table.rate()));
    return new Comparison(weather.label(), List.copyOf(scores), List.of(), Optional.of(weather));
  }

  /** The setting that is best by the measure that the table itself is fitted to. */
  private static Optional<Setting> tuned(Baseline baseline, WeatherRun practice, double downCost) {
    record Tried(Setting setting, double merit) {}
    return baseline.underWeather(practice).parallelStream()
        .map(
            setting -> {
              YearAccount account = practice.run(setting.controller().get());
              return new Tried(setting, account.rate() - downCost * account.downtime());
            })
        .max(Comparator.comparingDouble(Tried::merit))
        .map(Tried::setting);
  }

  YearAccount run(Table table, Weather weather) {
    return run(table, weather, RunObserver.NONE);
  }

  /**
   * Measures what each of the table's own prices does on this channel, then follows its schedule.
   */
  private YearAccount run(Table table, Weather weather, RunObserver observer) {
    Schedule schedule = scheduleOf(table);
    Units units = table.units().orElseThrow();
    TariffResponse response =
        new TariffResponse(
            schedule, price -> node.response().rule().at(price, table.model(), units));
    return node.weatherRun(response.curve(), weather)
        .run(
            new ScheduleController(schedule, units.capacityJoules(), response::watts),
            observer::step);
  }

  private Schedule scheduleOf(Table table) {
    if (!table.followsClock()) {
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
    return table.policy().schedule().orElseThrow();
  }
}
