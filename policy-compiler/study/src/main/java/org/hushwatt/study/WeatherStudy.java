package org.hushwatt.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.files.Section;
import org.hushwatt.study.score.Comparison;
import org.hushwatt.study.score.RateEstimate;
import org.hushwatt.study.score.Score;
import org.hushwatt.study.year.YearComparison;
import org.hushwatt.study.year.YearOutcome;
import org.hushwatt.study.year.YearStudy;
import org.hushwatt.table.Table;
import org.hushwatt.weather.Weather;
import org.hushwatt.weather.sheet.WeatherOptions;

/** Studies a scenario whose harvest is weather. */
final class WeatherStudy {
  private WeatherStudy() {}

  static Study study(Scenario scenario, Study.Request request, DoubleConsumer progress) {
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

    YearStudy study = YearStudy.of(problem);
    YearComparison year = compare(study, table, other);
    progress.accept(0.65);
    List<Score> scores = scores(year);
    if (foreign) {
      YearOutcome right =
          other.isEmpty() ? study.run(own) : compare(study, own, other).outcome(Score.TABLE);
      scores.add(1, score(Score.RECOMPILED, right, year));
    }
    return new Study(
        problem,
        compilation,
        table,
        new Comparison(year.weather(), scores, notes),
        Optional.of(year),
        other.map(weather -> plain(study.compare(table))),
        // Holding out means fitting again, which says nothing of a table from elsewhere.
        foreign || other.isPresent() ? Optional.empty() : Optional.of(plain(study.heldOut())));
  }

  private static YearComparison compare(YearStudy study, Table table, Optional<Weather> weather) {
    return weather.isEmpty() ? study.compare(table) : study.compare(table, weather.get());
  }

  /** Another year from the same source needs the same help to be read. */
  private static Weather read(Path file, Problem problem, List<String> notes) {
    Section harvest = problem.settings().root().section("harvest");
    Weather weather = Weather.read(file, WeatherOptions.of(harvest));
    Stream.of("time_zone", "date_order", "column")
        .filter(harvest::has)
        .forEach(key -> notes.add(file + " was read with the scenario's harvest." + key + "."));
    weather.warnings().forEach(warning -> notes.add(file + ": " + warning));
    return weather;
  }

  private static Comparison plain(YearComparison year) {
    return new Comparison(year.weather(), scores(year), List.of());
  }

  private static List<Score> scores(YearComparison year) {
    List<Score> scores = new ArrayList<>();
    year.outcomes().forEach(outcome -> scores.add(score(outcome.name(), outcome, year)));
    return scores;
  }

  private static Score score(String name, YearOutcome outcome, YearComparison year) {
    double rate = outcome.secrecyRate();
    return new Score(
        name,
        outcome.tuning(),
        new RateEstimate(rate, Double.NaN),
        new RateEstimate(rate - year.outcome(Score.TABLE).secrecyRate(), Double.NaN),
        outcome.downtime(),
        Double.NaN,
        Double.NaN,
        outcome.overflow());
  }
}
