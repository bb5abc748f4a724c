package org.hushwatt.study.report;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.study.Study;
import org.hushwatt.study.report.Plot.Axis;
import org.hushwatt.study.report.Plot.Mark;
import org.hushwatt.study.report.Plot.Series;
import org.hushwatt.table.AdaptivePrices;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.Table;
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
  private static final Band ALL = new Band("Every slot", 0, 1);
  private static final int COLOURS = 6;
  private static final int MOST_CONTEXTS = 2 * COLOURS;
  private static final int HOURS = 24;
  private static final int STEPS_AN_HOUR = Year.STEPS_A_DAY / HOURS;

  /** The slots between two quantiles of the rate that they offer. */
  private record Band(String name, double from, double to) {}

  private record Curve(String name, TableProbe probe, Band band) {}

  private PolicyFigures() {}

  static List<Figure> of(Study study, Trial main) {
    Table table = study.table();
    List<Figure> figures = new ArrayList<>();
    if (table.followsClock()) {
      figures.add(schedule(study, table.policy().schedule().orElseThrow()));
    } else if (table.policy() instanceof AdaptivePrices prices && prices.lists().size() > 1) {
      figures.add(byContext(study, prices));
      if (table.regime().seesReceiver()) {
        figures.add(byOffer(study, "policy-slots", " in the middle context"));
      }
    } else {
      figures.add(byOffer(study, "policy", ""));
    }
    if (study.problem().hasWeather()) {
      figures.add(
          distribution(study, main.table().days().orElseThrow().distribution(), main.covers()));
    } else if (!study.isForeign()) {
      // The compiler's distribution is that of the scenario's own table.
      figures.add(
          distribution(
              study,
              study.compilation().batteryDistribution(),
              "The scenario's table, in the long run"));
    }
    return figures;
  }

  private static Figure byOffer(Study study, String id, String context) {
    TableProbe probe =
        new TableProbe(
            study.problem(), study.table(), study.table().policy().priceList().orElseThrow());
    boolean varies = study.table().regime().seesReceiver();
    List<Curve> curves =
        varies
            ? BANDS.stream().map(band -> new Curve(band.name(), probe, band)).toList()
            : List.of(new Curve(ALL.name(), probe, ALL));
    return spending(
        study,
        id,
        "Spend against battery level",
        varies
            ? "Its mean spend"
                + context
                + ", in slots drawn from the channel, grouped by the secrecy rate that they offer."
            : "With no estimate of the channel, the battery level alone decides.",
        curves);
  }

  private static Figure byContext(Study study, AdaptivePrices prices) {
    int contexts = prices.lists().size();
    int shown = Math.min(contexts, MOST_CONTEXTS);
    int[] harvests = prices.map().harvests();
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < shown; i++) {
      int context = i * (contexts - 1) / (shown - 1);
      String harvest =
          harvests.length > 1
              ? ", harvest of " + harvests[context % harvests.length] + " quanta"
              : "";
      curves.add(
          new Curve(
              "Context " + (context + 1) + harvest,
              new TableProbe(study.problem(), study.table(), prices.lists().get(context)),
              ALL));
    }
    return spending(
        study,
        "policy",
        "Spend in each context",
        "Its context follows "
            + prices.map().words()
            + ". A curve is the mean spend at one context's prices, over slots drawn from the whole channel."
            + (shown < contexts
                ? " " + shown + " of " + contexts + " contexts are drawn; export gives them all."
                : ""),
        curves);
  }

  private static Figure spending(
      Study study, String id, String title, String caption, List<Curve> curves) {
    Problem problem = study.problem();
    int capacity = problem.quanta().capacity();
    int count = Math.min(capacity, MOST_LEVELS);
    double quantum = problem.units().map(Units::quantumJoules).orElse(1.0);
    double[] levels =
        IntStream.rangeClosed(0, count)
            .mapToDouble(i -> quantum * Math.round((double) i * capacity / count))
            .toArray();
    Mark mark = study.table().regime().seesReceiver() ? Mark.POINTS : Mark.STEPS;
    Unit unit = energy(problem);
    List<Series> series = new ArrayList<>();
    for (Curve curve : curves) {
      double[] spends = curve.probe().meanSpends(levels, curve.band().from(), curve.band().to());
      series.add(
          new Series(
              curve.name(),
              mark,
              series.size() % COLOURS,
              series.size() >= COLOURS,
              unit.from(spends)));
    }
    boolean learns = study.table().newDecider().memory().learns();
    Plot plot =
        new Plot(
            id,
            title,
            Trial.table(study) + (learns ? ", before it learns. " : ". ") + caption,
            Axis.linear("Battery level (" + unit.name() + ")", unit.from(levels)),
            "Spend in a slot (" + unit.name() + ")",
            series);
    return problem.units().isEmpty() ? plot : plot.drawnIn(new Unit("J", 1 / unit.size())::suiting);
  }

  private static Figure schedule(Study study, Schedule schedule) {
    Supply.Solar solar = study.problem().solar();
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
            Trial.table(study)
                + ". What it lets the radio draw on a usual day, averaged over the fading, in the brightest and the darkest month of "
                + solar.weather().label()
                + ". Midday is "
                + noon
                + ":30 UTC, when the harvest peaks.",
            Axis.linear("Battery level (%)", percents),
            "Mean draw of the radio (W)",
            series)
        .drawnIn(new Unit("W", 1)::suiting);
  }

  private static Figure distribution(Study study, double[] shares, String covers) {
    Problem problem = study.problem();
    boolean solar = study.problem().hasWeather();
    Unit unit = energy(problem);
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
        covers
            + ". The share of the time at each level"
            + (width > 1 ? ", in groups of " + width + " levels" : "")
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

  /** The unit of energy that suits the battery, up to a joule. */
  private static Unit energy(Problem problem) {
    return problem.units().isEmpty()
        ? new Unit("quanta", 1)
        : new Unit("J", 1).suiting(Math.min(1, problem.capacity()));
  }
}
