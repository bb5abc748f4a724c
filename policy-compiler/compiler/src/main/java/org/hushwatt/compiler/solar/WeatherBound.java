package org.hushwatt.compiler.solar;

import java.util.Arrays;
import org.hushwatt.weather.calendar.Year;

/**
 * The most that a node could earn if it knew all the weather to come, and were down for no more
 * than a given share of the time.
 *
 * <p>The energy spent so far must stay in a corridor: above it the battery would be empty, below it
 * the battery would spill. For any concave reward the best path through is the shortest, a taut
 * string. Each step then serves its idle draw from that, except that the downtime allowed goes
 * where the radio has least. Self-discharge is left out.
 */
public final class WeatherBound {
  private static final int HALVINGS = 40;
  private static final double ROUNDING = 1e-7;

  private final double[] watts;
  private final Chain ceiling;
  private final Chain floor;

  /**
   * The corners of one wall that the string may yet touch, from the last point known to be on it.
   */
  private static final class Chain {
    final int[] steps;
    final double[] joules;
    final int sign;
    int first;
    int last;

    Chain(int length, int sign) {
      steps = new int[length + 1];
      joules = new double[length + 1];
      this.sign = sign;
    }

    double slope(int from, int step, double spent) {
      return (spent - joules[from]) / (step - steps[from]);
    }

    double slope(int from) {
      return slope(from, steps[from + 1], joules[from + 1]);
    }
  }

  private WeatherBound(int steps) {
    watts = new double[steps];
    ceiling = new Chain(steps, 1);
    floor = new Chain(steps, -1);
  }

  /** With this downtime, or that of a node that never transmits if that is more. */
  public static YearAccount run(WeatherRun weatherRun, double downtime) {
    return run(weatherRun, downtime, 0);
  }

  /** The same for a node that must leave so much in the battery. */
  static YearAccount run(WeatherRun weatherRun, double downtime, double endJoules) {
    SolarBattery battery =
        new SolarBattery(weatherRun.battery.capacityJoules(), weatherRun.battery.idleWatts(), 0);
    double[] plan = plan(battery, weatherRun.harvest, endJoules);
    double idle = battery.idleWatts();
    double maxWatts = weatherRun.curve.maxWatts();
    double least = 0;
    double tooMuch = downtime > 0 && downtime(plan, idle, 0) < downtime ? maxWatts : 0;
    for (int halving = 0; halving < HALVINGS && tooMuch > 0; halving++) {
      double middle = (least + tooMuch) / 2;
      if (downtime(plan, idle, middle) > downtime) {
        tooMuch = middle;
      } else {
        least = middle;
      }
    }
    YearAccount account = new YearAccount(battery, plan.length, step -> {});
    for (int step = 0; step < plan.length; step++) {
      double watts = Math.min(maxWatts, Math.max(plan[step] - idle, Math.min(plan[step], tooMuch)));
      account.book(
          weatherRun.harvest[step],
          watts,
          weatherRun.curve.rate(watts),
          unserved(plan[step], idle, tooMuch));
    }
    return account;
  }

  /** If the radio gets {@code first} watts ahead of the idle draw. */
  private static double downtime(double[] plan, double idle, double first) {
    double sum = 0;
    for (double watts : plan) {
      sum += unserved(watts, idle, first);
    }
    return sum / plan.length;
  }

  private static double unserved(double watts, double idle, double first) {
    double lacking = idle - Math.max(0, watts - first);
    return lacking > ROUNDING * idle ? lacking / idle : 0;
  }

  /** The node's whole draw in each step; what it cannot use of that is spilled. */
  private static double[] plan(SolarBattery battery, double[] harvest, double endJoules) {
    int steps = harvest.length;
    double[] least = new double[steps];
    double[] most = new double[steps];
    double total = battery.startJoules();
    for (int step = 0; step < steps; step++) {
      total += harvest[step] * Year.STEP_SECONDS;
      least[step] = Math.max(0, total - battery.capacityJoules());
      most[step] = total;
    }
    double end = Math.max(least[steps - 1], total - endJoules);
    Arrays.setAll(most, step -> Math.min(most[step], end));
    least[steps - 1] = end;
    WeatherBound string = new WeatherBound(steps);
    for (int step = 0; step < steps; step++) {
      string.extend(string.ceiling, string.floor, step + 1, most[step]);
      string.extend(string.floor, string.ceiling, step + 1, least[step]);
    }
    while (string.floor.first < string.floor.last) {
      string.commit(string.floor);
    }
    return string.watts;
  }

  /**
   * The funnel algorithm: adds a corner to one wall, and pulls the string over the other if need
   * be.
   */
  private void extend(Chain wall, Chain other, int step, double joules) {
    while (wall.last > wall.first
        && wall.sign * (wall.slope(wall.last - 1, step, joules) - wall.slope(wall.last - 1)) <= 0) {
      wall.last--;
    }
    if (wall.last == wall.first) {
      while (other.first < other.last
          && other.steps[other.first + 1] < step
          && wall.sign * (other.slope(other.first, step, joules) - other.slope(other.first)) < 0) {
        commit(other);
      }
      wall.steps[wall.first] = other.steps[other.first];
      wall.joules[wall.first] = other.joules[other.first];
    }
    wall.last++;
    wall.steps[wall.last] = step;
    wall.joules[wall.last] = joules;
  }

  private void commit(Chain wall) {
    Arrays.fill(
        watts,
        wall.steps[wall.first],
        wall.steps[wall.first + 1],
        wall.slope(wall.first) / Year.STEP_SECONDS);
    wall.first++;
  }
}
