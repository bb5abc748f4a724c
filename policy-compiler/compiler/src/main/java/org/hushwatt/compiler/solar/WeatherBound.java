package org.hushwatt.compiler.solar;

import java.util.Arrays;
import org.hushwatt.weather.calendar.Year;

/**
 * The most that a node could earn if it knew all the weather to come, with no more downtime than
 * one that never transmits.
 *
 * <p>The energy spent so far must stay in a corridor: above it the idle draw would go unserved,
 * below it the battery would spill. For any concave rate the best path through is the shortest, a
 * taut string. So the bound is exact, with no grid of battery levels.
 */
public final class WeatherBound {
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

  public static YearAccount run(WeatherRun weatherRun) {
    return run(weatherRun, 0);
  }

  /** The same for a node that must leave so much in the battery, if it can. */
  public static YearAccount run(WeatherRun weatherRun, double endJoules) {
    double[] plan = plan(weatherRun.battery, weatherRun.harvest, endJoules);
    YearAccount account = new YearAccount(weatherRun.battery, plan.length, step -> {});
    for (int step = 0; step < plan.length; step++) {
      double most =
          Math.min(weatherRun.curve.maxWatts(), account.spareWatts(weatherRun.harvest[step]));
      double watts = Math.max(0, Math.min(most, plan[step]));
      account.book(weatherRun.harvest[step], watts, weatherRun.curve.rate(watts));
    }
    return account;
  }

  /** The draw in each step; what the radio cannot use of it is spilled. */
  private static double[] plan(SolarBattery battery, double[] harvest, double endJoules) {
    int steps = harvest.length;
    double[] least = new double[steps];
    double[] most = new double[steps];
    double silent = battery.startJoules();
    double spilled = 0;
    for (int step = 0; step < steps; step++) {
      double balance = silent + (harvest[step] - battery.idleWatts()) * Year.STEP_SECONDS;
      silent = battery.clamp(balance);
      spilled += Math.max(0, balance - silent);
      least[step] = spilled;
      most[step] = spilled + silent;
    }
    most[steps - 1] -= Math.min(silent, endJoules);
    for (int step = steps - 2; step >= 0; step--) {
      most[step] = Math.min(most[step], most[step + 1]);
    }
    least[steps - 1] = most[steps - 1];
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
