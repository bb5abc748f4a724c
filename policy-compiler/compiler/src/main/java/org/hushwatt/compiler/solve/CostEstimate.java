package org.hushwatt.compiler.solve;

import java.util.List;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Menu;
import org.hushwatt.table.RadioSteps;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Split;
import org.hushwatt.table.Splitter;

/**
 * Estimates what each way of solving would cost, before any of it is done. Costs are in rough
 * nanoseconds of a desktop core, worked out from the problem's size alone: the choice of method,
 * and so the table, never depends on the machine.
 */
final class CostEstimate {
  /** Up to this cost, an exact answer is worth more than a quicker sampled one. */
  static final double CHEAP = 8e9;

  /**
   * The same for the methods that the problem's form calls for: counting, or a capture's packets.
   */
  static final double BEARABLE = 9e10;

  /** Past this cost, the work is refused. */
  static final double LIMIT = 2e11;

  /** The most numbers that curves, thresholds or the battery's matrix may hold. */
  private static final double MAX_NUMBERS = 6e7;

  private static final double MAX_MATRIX = 1.2e8;
  private static final double ROUNDS = 15;

  private final Problem problem;
  private final double capacity;
  private final double maxSpend;
  private final double largestHarvest;
  private final double largestFall;
  private final boolean concave;
  private final boolean scans;
  private final int steps;
  private final int points;

  CostEstimate(Problem problem, RateModel model, Menu menu, int reach, SplitGrid grid, int points) {
    Supply.Quanta supply = problem.quanta();
    this.problem = problem;
    capacity = supply.capacity();
    maxSpend = reach;
    largestFall = menu.priced(reach) + capacity * (1 - model.hardware().keep());
    largestHarvest = Math.min(capacity, supply.arrivals().max() + Math.ceil(supply.idleQuanta()));
    concave = model.concave();
    steps = RadioSteps.density(model, problem.units(), grid.steps());
    scans = !menu.concave();
    this.points = points;
  }

  /** Refuses a battery whose own matrix is too much, whatever the channel. */
  void checkBattery() {
    double band = Math.min(capacity, largestFall + largestHarvest);
    if (capacity * band > MAX_MATRIX || ROUNDS * capacity * band * largestHarvest > LIMIT) {
      throw largestHarvest > maxSpend / 2
          ? problem.refusal(
              "battery.capacity",
              amount(capacity)
                  + " quanta with harvests of up to "
                  + amount(largestHarvest)
                  + " are too many to solve; count in larger quanta")
          : tooLarge();
    }
  }

  /** The refusal for a problem whose curves are too long or too many. */
  RuntimeException tooLarge() {
    if (maxSpend > 30) {
      return problem.refusal(
          "radio.max_spend",
          "spends of "
              + amount(maxSpend)
              + " quanta from a battery of "
              + amount(capacity)
              + " would take too long or too much memory; set max_spend to the most that one slot should spend, such as "
              + amount(Math.min(Math.floor(maxSpend / 3), Math.max(30, 2 * largestHarvest))));
    }
    return capacity > 1000
        ? problem.refusal(
            "battery.capacity",
            "a battery of "
                + amount(capacity)
                + " quanta would take too long with this channel; make it smaller")
        : problem.refusal(
            "radio.subcarriers",
            "so many different sub-carriers would take too long; use fewer, or variable coding with the whole split");
  }

  /** Tracing so many curves and solving over them; infinite if they would not fit in memory. */
  double ofCurves(double count, StateSpace space) {
    if (count * (maxSpend + 8) > MAX_NUMBERS) {
      return Double.POSITIVE_INFINITY;
    }
    return count * (ofCurve(space) + ROUNDS * ofResponse());
  }

  /** Tracing so many curves and answering one list of prices with them. */
  double ofMeasuring(double count, StateSpace space) {
    return count * (ofCurve(space) + ofResponse() + 20.0 * problem.regime().subcarriers());
  }

  double ofCounting(List<AlikeCarriers> groups, boolean continuous) {
    double offers = CountedExpectation.thresholdsExpected(groups, (int) maxSpend);
    double thresholds = continuous ? Math.min(offers, CountedExpectation.MOST_BINS) : offers;
    if (2 * thresholds * maxSpend > MAX_NUMBERS) {
      return Double.POSITIVE_INFINITY;
    }
    double products = 1 + Math.log(problem.regime().subcarriers()) / Math.log(2);
    // A bin changes the laws of many groups at once, though most of those laws are short.
    double changed = Math.min(offers, thresholds * groups.size());
    return changed * products * maxSpend * 5
        + thresholds * products * maxSpend * maxSpend / 3
        + offers * (10.0 * points + (continuous ? 200 : 0))
        + ROUNDS * capacity * maxSpend;
  }

  private double ofResponse() {
    return capacity * (scans ? maxSpend : 3);
  }

  private double ofCurve(StateSpace space) {
    double groups = space.groupsPerState();
    double rate = 12.0 * points;
    if (problem.regime().split() == Split.UNIFORM) {
      return groups * maxSpend * Math.max(1, steps) * (concave ? rate : 12);
    }
    if (!concave) {
      // Past a few dozen, alike sub-carriers are found to be of no use and cost nothing.
      double knapsack =
          Math.min(problem.regime().subcarriers(), Math.max(groups, 64)) * steps * maxSpend * 15;
      return knapsack
          + (steps > 1 && Splitter.leavesTheGrid(problem.regime())
              ? groups * maxSpend * rate / 4
              : 0);
    }
    return steps == 0
        ? groups * maxSpend * (rate + 40)
        : groups * rate + steps * maxSpend * (groups + rate);
  }

  /** A count for people: with separators, or as a power of ten once it is astronomical. */
  public static String amount(double count) {
    if (count < 1e12) {
      // String.format would load the locale data, which takes longer than a small solve.
      StringBuilder digits = new StringBuilder(Long.toString(Math.round(count)));
      for (int place = digits.length() - 3; place > 0; place -= 3) {
        digits.insert(place, ',');
      }
      return digits.toString();
    }
    return Double.isFinite(count) ? Decimal.format(count, 2) : "over 1e308";
  }
}
