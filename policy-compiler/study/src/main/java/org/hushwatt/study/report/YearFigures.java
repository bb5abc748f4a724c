package org.hushwatt.study.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.compiler.solar.YearAccount;
import org.hushwatt.study.report.Plot.Axis;
import org.hushwatt.study.report.Plot.Mark;
import org.hushwatt.study.report.Plot.Scale;
import org.hushwatt.study.report.Plot.Series;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.weather.calendar.Year;

/** The battery and the rate, day by day. Of several years, the last is drawn. */
final class YearFigures {
  private static final String PAPERS_POLICY = "independent-harvest";
  private static final int HALF_WEEK = 3;

  private YearFigures() {}

  static List<Figure> of(Comparison year) {
    YearAccount table = year.score(Score.TABLE).days().orElseThrow();
    YearAccount papers = year.score(PAPERS_POLICY).days().orElseThrow();
    Axis days =
        new Axis(
            "Day of the year",
            Scale.DAYS,
            IntStream.rangeClosed(1, Year.DAYS).asDoubleStream().toArray());
    String on =
        "On " + (table.dailyRate.length > Year.DAYS ? "the last year of " : "") + year.conditions();
    return List.of(
        new Plot(
            "year-battery",
            "Battery through the year",
            on
                + ". A band runs from each day's lowest charge to its highest. Black marks the days on which the battery ran flat. With the table the node is down for "
                + ReportText.percent(table.downtime())
                + " of the time, and with the policy that takes the harvest as independent between slots for "
                + ReportText.percent(papers.downtime())
                + ".",
            days,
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
                    percent(papers.dailyHighest)))),
        new Plot(
            "year-rate",
            "Rate through the year",
            on + ". Each day's value is the mean of the week around it.",
            days,
            ReportText.RATE,
            List.of(
                new Series(
                    Score.CLAIRVOYANT,
                    Mark.LINE,
                    6,
                    true,
                    weekly(year.score(Score.CLAIRVOYANT).days().orElseThrow())),
                new Series(PAPERS_POLICY, Mark.LINE, 1, weekly(papers)),
                new Series(Score.TABLE, Mark.LINE, 0, weekly(table)))));
  }

  private static double[] percent(double[] shares) {
    return Arrays.stream(lastYear(shares)).map(share -> 100 * share).toArray();
  }

  private static double[] weekly(YearAccount outcome) {
    double[] rates = lastYear(outcome.dailyRate);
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

  private static double[] lastYear(double[] days) {
    return Arrays.copyOfRange(days, days.length - Year.DAYS, days.length);
  }
}
