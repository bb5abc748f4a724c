package org.hushwatt.compiler.solar;

import java.util.Arrays;
import java.util.function.Consumer;
import org.hushwatt.weather.calendar.Year;

/** The account of one run through the weather, a step at a time. */
public final class YearAccount {
  /**
   * One step, with energy in joules.
   *
   * @param battery at its start
   * @param spend what the radio drew
   * @param lost the harvest that did not fit
   * @param downtime the share of the step in which the node was down
   */
  public record Step(
      double battery, double spend, double harvest, double lost, double downtime, double rate) {}

  private static final double ROUNDING = 1e-12;

  public final double[] dailyRate;
  public final double[] dailyLowest;
  public final double[] dailyHighest;

  private final SolarBattery battery;
  private final int[] stepsAtPercent = new int[101];
  private final Consumer<Step> observer;
  private double joules;
  private int steps;
  private double down;
  private double harvested;
  private double spilled;

  YearAccount(SolarBattery battery, int steps, Consumer<Step> observer) {
    this.observer = observer;
    this.battery = battery;
    joules = battery.startJoules();
    dailyRate = new double[steps / Year.STEPS_A_DAY];
    dailyLowest = new double[dailyRate.length];
    dailyHighest = new double[dailyRate.length];
    Arrays.fill(dailyLowest, 1);
  }

  /**
   * Books the next step. A node that runs short restarts at once, so it is up, and earns, for the
   * share of the step that its energy covers.
   */
  void book(double harvestWatts, double radioWatts, double rate) {
    double available = joules + harvestWatts * Year.STEP_SECONDS;
    double needed = (battery.idleWatts() + radioWatts) * Year.STEP_SECONDS;
    double served = available >= needed * (1 - ROUNDING) ? 1 : available / needed;
    double before = joules;
    joules = battery.clamp(available - needed);
    down += 1 - served;
    harvested += harvestWatts * Year.STEP_SECONDS;
    double lost = Math.max(0, available - needed - joules);
    spilled += lost;
    observer.accept(
        new Step(
            before,
            served * radioWatts * Year.STEP_SECONDS,
            harvestWatts * Year.STEP_SECONDS,
            lost,
            1 - served,
            served * rate));
    int day = steps++ / Year.STEPS_A_DAY;
    double share = joules / battery.capacityJoules();
    stepsAtPercent[(int) (100 * share + 0.5)]++;
    dailyRate[day] += served * rate / Year.STEPS_A_DAY;
    dailyLowest[day] = Math.min(dailyLowest[day], share);
    dailyHighest[day] = Math.max(dailyHighest[day], share);
  }

  public double joules() {
    return joules;
  }

  /** The most that the radio can draw in the next step with the idle draw still served. */
  double spareWatts(double harvestWatts) {
    return Math.max(0, joules / Year.STEP_SECONDS + harvestWatts - battery.idleWatts());
  }

  public double rate() {
    return Arrays.stream(dailyRate).average().orElse(0);
  }

  public double downtime() {
    return down / steps;
  }

  /** The share of the time at each whole percent of charge. */
  public double[] distribution() {
    return Arrays.stream(stepsAtPercent).mapToDouble(count -> (double) count / steps).toArray();
  }

  public double overflow() {
    return harvested > 0 ? spilled / harvested : 0;
  }
}
