package org.hushwatt.study.report;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.study.Study;
import org.hushwatt.study.report.Plot.Axis;
import org.hushwatt.study.report.Plot.Mark;
import org.hushwatt.study.report.Plot.Series;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.Units;
import org.hushwatt.weather.calendar.Year;

/** What a table does at each battery level, and where that keeps the battery. */
final class PolicyFigures {
  private static final int MOST_LEVELS = 50;
  private static final int MOST_BINS = 200;
  private static final List<Band> BANDS =
      List.of(
          new Band("Best tenth of slots", 0.9, 1),
          new Band("Rest of the best quarter", 0.75, 0.9),
          new Band("Second quarter", 0.5, 0.75),
          new Band("Worse half", 0, 0.5));
  private static final int HOURS = 24;
  private static final int STEPS_AN_HOUR = Year.STEPS_A_DAY / HOURS;

  /** The slots between two quantiles of the rate that they offer. */
  private record Band(String name, double from, double to) {}

  private PolicyFigures() {}

  static List<Figure> of(Study study) {
    Figure policy =
        study
            .table()
            .policy()
            .schedule()
            .map(schedule -> schedule(study.problem(), schedule))
            .orElseGet(() -> spending(study));
    // The compiler's distribution is that of the scenario's own table.
    return study.isForeign() ? List.of(policy) : List.of(policy, distribution(study));
  }

  private static Figure spending(Study study) {
    Problem problem = study.problem();
    int capacity = problem.quanta().capacity();
    int count = Math.min(capacity, MOST_LEVELS);
    double quantum = problem.units().map(Units::quantumJoules).orElse(1.0);
    double[] levels =
        IntStream.rangeClosed(0, count)
            .mapToDouble(i -> quantum * Math.round((double) i * capacity / count))
            .toArray();
    boolean varies = study.table().regime().seesReceiver();
    TableProbe probe =
        new TableProbe(
            problem, study.table(), !varies ? 1 : problem.regime().subcarriers() > 64 ? 200 : 1000);
    List<TableProbe.Gains> ranked =
        probe.slots().stream()
            .map(slot -> Map.entry(slot, probe.rate(slot, quantum * capacity)))
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    Unit unit = Unit.of(problem);
    List<Series> series = new ArrayList<>();
    int samples = !varies ? 1 : problem.regime().subcarriers() > 4 ? 6 : 24;
    for (Band band : varies ? BANDS : List.of(new Band("Every slot", 0, 1))) {
      double[] spends = new double[levels.length];
      for (int i = 0; i < samples; i++) {
        double rank = band.from() + (band.to() - band.from()) * (i + 0.5) / samples;
        TableProbe.Gains slot = ranked.get((int) (rank * ranked.size()));
        Arrays.setAll(spends, level -> spends[level] + probe.spend(slot, levels[level]) / samples);
      }
      series.add(
          new Series(
              band.name(), varies ? Mark.POINTS : Mark.STEPS, series.size(), unit.from(spends)));
    }
    return new Plot(
        "policy",
        "Spend against battery level",
        varies
            ? "The table's mean spend in slots drawn from the channel, grouped by the secrecy rate that they offer."
            : "With no estimate of the channel, the battery level alone decides.",
        Axis.linear("Battery level (" + unit.name() + ")", unit.from(levels)),
        "Spend in a slot (" + unit.name() + ")",
        series);
  }

  private static Figure schedule(Problem problem, Schedule schedule) {
    Supply.Solar solar = problem.solar();
    double[] monthly = solar.weather().monthlyWatts(solar.panelWatts());
    double[] harvest = solar.weather().watts(solar.panelWatts());
    double[] hourly = new double[HOURS];
    for (int step = 0; step < harvest.length; step++) {
      hourly[step / STEPS_AN_HOUR % HOURS] += harvest[step];
    }
    int noon = highest(hourly);
    double[] percents = IntStream.rangeClosed(0, 100).asDoubleStream().toArray();
    int[] months = {highest(monthly), highest(Arrays.stream(monthly).map(w -> -w).toArray())};
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < months.length; i++) {
      Month month = Month.of(months[i] + 1);
      for (int hour : new int[] {noon, (noon + HOURS / 2) % HOURS}) {
        int day = month.firstDayOfYear(false) + 14;
        long time = Year.epochMillis(day * Year.STEPS_A_DAY + hour * STEPS_AN_HOUR + 3);
        series.add(
            new Series(
                month.getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                    + (hour == noon ? ", midday" : ", midnight"),
                Mark.LINE,
                1 - i,
                hour != noon,
                Arrays.stream(percents).map(p -> schedule.watts(p / 100, time)).toArray()));
      }
    }
    return new Plot(
        "policy",
        "Radio power against battery level",
        "What the table lets the radio draw, averaged over the fading, in the brightest and the darkest month. Midday is "
            + noon
            + ":30 UTC, when the harvest peaks.",
        Axis.linear("Battery level (%)", percents),
        "Mean draw of the radio (W)",
        series);
  }

  private static Figure distribution(Study study) {
    double[] shares = study.compilation().batteryDistribution();
    Problem problem = study.problem();
    boolean solar = study.problem().hasWeather();
    Unit unit = Unit.of(problem);
    double levelSize =
        solar
            ? 100.0 / (shares.length - 1)
            : problem.units().map(Units::quantumJoules).orElse(1.0) / unit.size();
    int width = (shares.length + MOST_BINS - 2) / MOST_BINS;
    int bins = (shares.length + width - 1) / width;
    double[] levels = new double[bins];
    double[] percents = new double[bins];
    double mean = 0;
    for (int level = 0; level < shares.length; level++) {
      levels[level / width] = (level - level % width) * levelSize;
      percents[level / width] += 100 * shares[level];
      mean += shares[level] * level / (shares.length - 1);
    }
    return new Plot(
        "battery",
        "Where the battery dwells",
        "The share of the time at each level"
            + (width > 1 ? ", in groups of " + width + " levels" : "")
            + (solar ? ", on the scenario's weather" : ", in the long run")
            + ". On average the battery is "
            + ReportText.percent(mean)
            + " full.",
        Axis.linear("Battery level (" + (solar ? "%" : unit.name()) + ")", levels),
        "Share of the time (%)",
        List.of(new Series("table", Mark.AREA, 0, percents)));
  }

  private static int highest(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> values[i]))
        .orElseThrow();
  }

  /** The unit of energy that suits a battery; {@code size} is in joules, or 1 for quanta. */
  private record Unit(String name, double size) {
    static Unit of(Problem problem) {
      if (problem.units().isEmpty()) {
        return new Unit("quanta", 1);
      }
      double joules = problem.capacity();
      return joules >= 1
          ? new Unit("J", 1)
          : joules >= 1e-3 ? new Unit("mJ", 1e-3) : new Unit("µJ", 1e-6);
    }

    double[] from(double[] amounts) {
      return Arrays.stream(amounts).map(amount -> amount / size).toArray();
    }
  }
}
