package org.hushwatt.compiler.solar;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Schedule;

/**
 * A schedule fitted to a run of weather, with its result on that run.
 *
 * @param bound with the least downtime, which the fit aims at
 * @param silentDowntime that of a node that never transmits
 * @param fairShare the table's share of a bound that, like it, saves for the year after
 * @param simulatedYears how many simulated years went into it
 * @param withoutContext for a schedule with a context, the one that was fitted without
 */
public record ScheduleFit(
    Schedule schedule,
    YearAccount table,
    YearAccount bound,
    double silentDowntime,
    double fairShare,
    int simulatedYears,
    Optional<Schedule> withoutContext) {
  /** No gauge can be trusted in the last hundredth of a battery. */
  static final double LEAST_RESERVE = 0.01;

  private static final int FIRST_ROUND_YEARS = 400;
  private static final int LATER_ROUND_YEARS = 150;
  private static final int CONTEXT_YEARS = 250;
  private static final int ROUNDS = 5;
  private static final double FIRST_FACTOR = 3;
  private static final double JUST_UNDER = 0.97;

  // The aims. Downtime beyond the unavoidable is kept SLIGHT, unless that leaves less than a FAIR
  // share of the bound; then it may be as much as TOLERABLE.
  private static final double SLIGHT = 0.0008;
  private static final double TOLERABLE = 0.005;
  private static final double FAIR = 0.948;

  /**
   * With a reserve of the user's, the price of downtime is not tuned. A context is left out where
   * nothing can be earned, or the store is too small to carry energy from one hour to the next.
   */
  public static ScheduleFit of(
      WeatherRun weatherRun,
      OptionalDouble reserveShare,
      boolean context,
      DoubleConsumer progress) {
    double capacity = weatherRun.battery.capacityJoules();
    DraftSchedule draft =
        new DraftSchedule(capacity * reserveShare.orElse(LEAST_RESERVE), capacity);
    YearAccount bound = WeatherBound.run(weatherRun, 0);
    if (!(bound.rate() > 0)) {
      draft.spendOnlyWhenFull(weatherRun.curve.maxWatts());
      return measured(draft, weatherRun, bound, 0);
    }
    double cost = Problem.DOWNTIME_COST * bound.rate();
    InitialSchedule.fill(draft, weatherRun, cost);
    if (weatherRun.isQuick()) {
      InitialSchedule.followHarvest(draft, weatherRun.curve.maxWatts());
      return measured(draft, weatherRun, bound, 0);
    }
    double usualWatts = steadyWatts(weatherRun.curve, bound.rate());
    ScheduleRefiner refiner = new ScheduleRefiner(draft, weatherRun, usualWatts);
    refiner.refine(cost, FIRST_ROUND_YEARS, part -> progress.accept(0.8 * part));
    ScheduleFit latest = measured(draft, weatherRun, bound, FIRST_ROUND_YEARS);
    ScheduleFit best = latest;
    double factor = FIRST_FACTOR;
    int lastMove = 0;
    for (int round = 1; round < ROUNDS && reserveShare.isEmpty() && latest.move() != 0; round++) {
      factor = latest.move() == -lastMove ? Math.sqrt(factor) : factor;
      lastMove = latest.move();
      cost *= latest.isTight() ? latest.towardsTolerable() : lastMove > 0 ? factor : 1 / factor;
      refiner.refine(cost, LATER_ROUND_YEARS, part -> {});
      progress.accept(0.8 + 0.2 * round / ROUNDS);
      latest = measured(draft, weatherRun, bound, latest.simulatedYears + LATER_ROUND_YEARS);
      best = latest.merit() > best.merit() ? latest : best;
    }
    if (!context) {
      return best.after(latest.simulatedYears, Optional.empty());
    }
    DraftSchedule both = draft.withContext(weatherRun.usualHarvest());
    new ScheduleRefiner(both, weatherRun, usualWatts).refine(cost, CONTEXT_YEARS, part -> {});
    return measured(both, weatherRun, bound, 0)
        .after(latest.simulatedYears + CONTEXT_YEARS, Optional.of(best.schedule));
  }

  private ScheduleFit after(int years, Optional<Schedule> plain) {
    return new ScheduleFit(schedule, table, bound, silentDowntime, fairShare, years, plain);
  }

  double shareOfBound() {
    return table.rate() / bound.rate();
  }

  double addedDowntime() {
    return table.downtime() - silentDowntime;
  }

  /** Whether the gap to the bound is mostly energy that the table saves and the bound uses up. */
  boolean savesForNextYear() {
    return fairShare - shareOfBound() > 1 - fairShare;
  }

  /** More downtime cannot close a gap that is due to saving, or to self-discharge. */
  private double share() {
    return (savesForNextYear() ? fairShare : shareOfBound()) * (1 + table.leakedPerSpent());
  }

  /** 1 if downtime should cost more, -1 if less, 0 if the aims are met. */
  private int move() {
    if (addedDowntime() > TOLERABLE) {
      return 1;
    }
    if (share() < FAIR) {
      return -1;
    }
    boolean affordable = share() - FAIR > Problem.DOWNTIME_COST * (addedDowntime() - SLIGHT);
    return addedDowntime() > SLIGHT && affordable ? 1 : 0;
  }

  /** Whether the two aims conflict, so that the best table has all the downtime that it may. */
  private boolean isTight() {
    return addedDowntime() > TOLERABLE || share() < FAIR;
  }

  /** The change of cost that should just get there: downtime falls about as its cost rises. */
  private double towardsTolerable() {
    double excess = addedDowntime() / (JUST_UNDER * TOLERABLE);
    return Math.max(
        1 / FIRST_FACTOR, Math.min(FIRST_FACTOR, StrictMath.pow(Math.max(0, excess), 0.75)));
  }

  /** Tolerable downtime comes first, then a fair share, then the least downtime. */
  private double merit() {
    if (addedDowntime() > TOLERABLE) {
      return -addedDowntime();
    }
    return share() < FAIR ? share() : 2 - addedDowntime();
  }

  private static ScheduleFit measured(
      DraftSchedule draft, WeatherRun weatherRun, YearAccount bound, int simulatedYears) {
    Schedule schedule = draft.schedule(weatherRun.curve.tariff());
    YearAccount table = weatherRun.run(schedule);
    double fairShare = table.rate() / WeatherBound.run(weatherRun, 0, table.joules()).rate();
    return new ScheduleFit(
        schedule,
        table,
        bound,
        weatherRun.silent().downtime(),
        fairShare,
        simulatedYears,
        Optional.empty());
  }

  /** The steady draw that earns this rate. */
  private static double steadyWatts(RateCurve curve, double rate) {
    double watts = curve.maxWatts();
    while (curve.rate(watts / 1.1) > rate) {
      watts /= 1.1;
    }
    return watts;
  }
}
