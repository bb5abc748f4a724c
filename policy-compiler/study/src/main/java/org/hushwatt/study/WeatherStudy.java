package org.hushwatt.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.files.Section;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.study.simulate.RunObserver;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.Table;
import org.hushwatt.weather.Weather;
import org.hushwatt.weather.sheet.WeatherOptions;

/** Studies a scenario whose harvest is weather. */
final class WeatherStudy {
  private WeatherStudy() {}

  static Study study(
      Scenario scenario, Study.Request request, RunObserver observer, DoubleConsumer progress) {
    Problem problem = scenario.problem();
    List<String> notes = new ArrayList<>();
    Optional<Weather> other = request.weather().map(file -> read(file, problem, notes));
    if (request.slots().isPresent() || request.seed() != Study.Request.USUAL.seed()) {
      notes.add("--slots and --seed have no effect here: a run is the whole of the weather.");
    }
    Compilation compilation = Compiler.compile(scenario, part -> progress.accept(0.35 * part));
    Table own = compilation.table();
    Table table = request.table().orElse(own);
    boolean foreign = !table.digest().equals(own.digest());

    if (foreign && table.policy().schedule().filter(Schedule::learns).isPresent()) {
      notes.add("The table learns, and is run with the prices that it settles at on this channel.");
    }

    YearStudy study = YearStudy.of(problem);
    Weather weather = other.orElse(problem.solar().weather());
    Comparison year = study.compare(table, weather, observer);
    progress.accept(0.65);
    List<Score> scores = new ArrayList<>(year.scores());
    Score onTrial = year.score(Score.TABLE);
    scores.set(scores.indexOf(onTrial), onTrial.with(CodewordSample.of(problem, table)));
    if (foreign) {
      scores.add(
          1,
          Score.of(
              Score.RECOMPILED,
              "",
              study.run(own, weather),
              year.score(Score.TABLE).secrecyRate()));
    }
    // Holding out means fitting again, which says nothing of a table from elsewhere.
    boolean holdsOut = !foreign && other.isEmpty();
    if (holdsOut && !weather.canHoldOut()) {
      holdsOut = false;
      notes.add(
          "There is no held-out result: "
              + weather.label()
              + " covers less than a year, and its guessed months repeat recorded days. Give --weather a whole year of the site.");
    }
    return new Study(
        problem,
        compilation,
        table,
        new Comparison(year.conditions(), scores, notes, year.weather()),
        other.map(unused -> study.compare(table)),
        holdsOut ? Optional.of(study.heldOut()) : Optional.empty());
  }

  /** Another year from the same source needs the same help to be read. */
  private static Weather read(Path file, Problem problem, List<String> notes) {
    Section harvest = problem.settings().root().section("harvest");
    Weather weather = Weather.read(file, WeatherOptions.of(harvest));
    WeatherOptions.KEYS.stream()
        .filter(harvest::has)
        .forEach(key -> notes.add(file + " was read with the scenario's harvest." + key + "."));
    weather.warnings().forEach(warning -> notes.add(file + ": " + warning));
    return weather;
  }
}
