package org.hushwatt.study.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.study.Study;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.weather.Weather;
import org.hushwatt.weather.calendar.Year;

/**
 * One of a study's runs, with the words that say what its figures cover.
 *
 * @param covers which table ran on what, to start a sentence
 * @param unseen whether it is on weather that its table is known not to have been fitted to
 */
record Trial(String id, String heading, String covers, boolean unseen, Comparison comparison) {
  /** The run that was asked for comes first. */
  static List<Trial> of(Study study) {
    List<Trial> trials = new ArrayList<>();
    trials.add(of(study, "baselines", "Against the baselines", study.main()));
    study
        .fitted()
        .ifPresent(own -> trials.add(of(study, "fitted", "On the scenario's own weather", own)));
    study.heldOut().ifPresent(rest -> trials.add(heldOut(study, rest)));
    return trials;
  }

  private static Trial of(Study study, String id, String heading, Comparison comparison) {
    String covers = table(study) + ", on " + comparison.conditions();
    if (study.isForeign() || comparison.weather().isEmpty()) {
      return new Trial(id, heading, covers, false, comparison);
    }
    boolean unseen = !shareAYear(comparison.weather().get(), study.problem().solar().weather());
    String fit = unseen ? ", which it was not fitted to" : ", which it was fitted to";
    return new Trial(id, heading, covers + fit, unseen, comparison);
  }

  private static Trial heldOut(Study study, Comparison rest) {
    boolean years = study.problem().solar().weather().years() > 1;
    String covers =
        "A table %s, on %s (held out)"
            .formatted(
                rest.score(Score.TABLE).tuning(),
                years ? "the last year" : "the even weeks, each used twice");
    return new Trial("held-out", "On weather held out", covers, true, rest);
  }

  /** The table on trial, to start a sentence. */
  static String table(Study study) {
    return study.isForeign() ? "The given table" : "The scenario's table";
  }

  /** Other weather may be a copy of the scenario's, or one of its years. */
  private static boolean shareAYear(Weather one, Weather other) {
    List<double[]> others = years(other);
    return years(one).stream()
        .anyMatch(year -> others.stream().anyMatch(each -> Arrays.equals(year, each)));
  }

  private static List<double[]> years(Weather weather) {
    double[] watts = weather.watts(1);
    return IntStream.range(0, weather.years())
        .mapToObj(year -> Arrays.copyOfRange(watts, year * Year.STEPS, (year + 1) * Year.STEPS))
        .toList();
  }

  Score table() {
    return comparison.score(Score.TABLE);
  }
}
