package org.hushwatt.study.report;

import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.compiler.solar.YearAccount;
import org.hushwatt.study.report.Plot.Axis;
import org.hushwatt.study.report.Plot.Mark;
import org.hushwatt.study.report.Plot.Scale;
import org.hushwatt.study.report.Plot.Series;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.weather.calendar.Year;

/** The battery and the rate, day by day, in the year that has the table's worst month. */
final class YearFigures {
  private static final String PAPERS_POLICY = "independent-harvest";
  private static final int HALF_WEEK = 3;
  private static final Axis DAYS =
      new Axis(
          "Day of the year",
          Scale.DAYS,
          IntStream.rangeClosed(1, Year.DAYS).asDoubleStream().toArray());

  private final Trial trial;
  private final YearAccount table;
  private final YearAccount papers;
  private final List<Month> guessed;

  /** From 1. */
  private final int year;

  YearFigures(Trial trial) {
    this.trial = trial;
    table = account(Score.TABLE);
    papers = account(PAPERS_POLICY);
    guessed = trial.comparison().guessedMonths();
    year = table.worstMonth().year();
  }

  Figure battery(String id) {
    return new Plot(
            id,
            "Battery through the year",
            covers()
                + " A band runs from each day's lowest charge to its highest. A thick line marks the days on which the battery ran flat. In this year the node is down for "
                + downtime(table)
                + " of the time with the table, and for "
                + downtime(papers)
                + " with the policy that takes the harvest as independent between slots.",
            DAYS,
            "Charge (%)",
            List.of(
                new Series("table, day's highest", Mark.HIGH_EDGE, 0, percent(table.dailyHighest)),
                new Series(
                    PAPERS_POLICY + ", day's lowest",
                    Mark.LOW_EDGE,
                    1,
                    percent(papers.dailyLowest)),
                new Series("table, day's lowest", Mark.LOW_EDGE, 0, percent(table.dailyLowest)),
                new Series(
                    PAPERS_POLICY + ", day's highest",
                    Mark.HIGH_EDGE,
                    1,
                    percent(papers.dailyHighest))))
        .marking(guessed);
  }

  Figure rate(RateText rates) {
    return new Plot(
            "year-rate",
            "Rate through the year",
            covers()
                + " Each day's value is the mean of the week around it"
                + (rates.hertz() > 0 ? "" : rates.basis())
                + ".",
            DAYS,
            ReportText.RATE,
            List.of(
                new Series(
                    Score.CLAIRVOYANT, Mark.LINE, 6, true, weekly(account(Score.CLAIRVOYANT))),
                new Series(PAPERS_POLICY, Mark.LINE, 1, weekly(papers)),
                new Series(Score.TABLE, Mark.LINE, 0, weekly(table))))
        .drawnIn(highest -> Unit.ofRate(rates.hertz(), highest))
        .marking(guessed);
  }

  private String covers() {
    int years = table.dailyRate.length / Year.DAYS;
    return trial.covers()
        + (years > 1 ? ": year " + year + " of " + years + ", which has the worst month." : ".")
        + (guessed.isEmpty() ? "" : " Shaded months, with a star, are guessed and not recorded.");
  }

  private YearAccount account(String policy) {
    return trial.comparison().score(policy).days().orElseThrow();
  }

  private String downtime(YearAccount account) {
    return ReportText.percent(Arrays.stream(inYear(account.dailyDowntime)).average().orElseThrow());
  }

  private double[] percent(double[] shares) {
    return Arrays.stream(inYear(shares)).map(share -> 100 * share).toArray();
  }

  private double[] weekly(YearAccount outcome) {
    double[] rates = inYear(outcome.dailyRate);
    return IntStream.range(0, rates.length)
        .mapToDouble(
            day ->
                Arrays.stream(
                        rates,
                        Math.max(0, day - HALF_WEEK),
                        Math.min(rates.length, day + HALF_WEEK + 1))
                    .average()
                    .orElseThrow())
        .toArray();
  }

  private double[] inYear(double[] days) {
    return Arrays.copyOfRange(days, (year - 1) * Year.DAYS, year * Year.DAYS);
  }
}
