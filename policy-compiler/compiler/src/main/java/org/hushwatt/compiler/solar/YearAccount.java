package org.hushwatt.compiler.solar;

import java.util.Arrays;
import java.util.function.Consumer;
import org.hushwatt.compiler.slots.Months;
import org.hushwatt.compiler.slots.SlotLoop;
import org.hushwatt.weather.calendar.Year;

/** The account of one run through the weather, a step at a time. */
public final class YearAccount {

  private static final double ROUNDING = 1e-12;

  public final double[] dailyRate;
  public final double[] dailyDowntime;
  public final double[] dailyLowest;
  public final double[] dailyHighest;

  private final SolarBattery battery;
  private final int[] stepsAtPercent = new int[101];
  private final Consumer<SlotLoop.Step> observer;
  private final Months months = new Months();
  private final double kept;
  private final double span;
  private double joules;
  private int steps;
  private double down;
  private double harvested;
  private double spilled;
  private double spent;
  private double leaked;

  YearAccount(SolarBattery battery, int steps, Consumer<SlotLoop.Step> observer) {
    kept = battery.kept(Year.STEP_SECONDS);
    span = battery.span(Year.STEP_SECONDS);
    this.observer = observer;
    this.battery = battery;
    joules = battery.startJoules();
    dailyRate = new double[steps / Year.STEPS_A_DAY];
    dailyDowntime = new double[dailyRate.length];
    dailyLowest = new double[dailyRate.length];
    dailyHighest = new double[dailyRate.length];
    Arrays.fill(dailyLowest, 1);
  }

  /**
   * Books the next step. A node that runs short restarts at once, so it is up, and earns, for the
   * share of the step that its energy covers.
   */
  void book(double harvestWatts, double radioWatts, double rate) {
    double available = kept * joules + harvestWatts * span;
    double needed = (battery.idleWatts() + radioWatts) * span;
    double served = available >= needed * (1 - ROUNDING) ? 1 : available / needed;
    book(harvestWatts, served * radioWatts, served * rate, 1 - served, available - needed);
  }

  /** Books a step of the bound's, which chooses the share of the idle draw to leave unserved. */
  void book(double harvestWatts, double radioWatts, double rate, double downtime) {
    double drawn = (1 - downtime) * battery.idleWatts() + radioWatts;
    book(harvestWatts, radioWatts, rate, downtime, kept * joules + (harvestWatts - drawn) * span);
  }

  private void book(
      double harvestWatts, double radioWatts, double rate, double downtime, double balance) {
    double before = joules;
    joules = battery.clamp(balance);
    down += downtime;
    harvested += harvestWatts * Year.STEP_SECONDS;
    spent += radioWatts * Year.STEP_SECONDS;
    leaked += (1 - kept) * before;
    double lost = Math.max(0, balance - joules) * (Year.STEP_SECONDS / span);
    spilled += lost;
    observer.accept(
        new SlotLoop.Step(
            before,
            radioWatts * Year.STEP_SECONDS,
            harvestWatts * Year.STEP_SECONDS,
            lost,
            downtime,
            rate));
    int day = steps++ / Year.STEPS_A_DAY;
    double share = joules / battery.capacityJoules();
    months.add(day, 1, downtime, share);
    stepsAtPercent[(int) (100 * share + 0.5)]++;
    dailyRate[day] += rate / Year.STEPS_A_DAY;
    dailyDowntime[day] += downtime / Year.STEPS_A_DAY;
    dailyLowest[day] = Math.min(dailyLowest[day], share);
    dailyHighest[day] = Math.max(dailyHighest[day], share);
  }

  public double joules() {
    return joules;
  }

  /** The most that the radio can draw in the next step with the idle draw still served. */
  double spareWatts(double harvestWatts) {
    return Math.max(0, kept * joules / span + harvestWatts - battery.idleWatts());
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

  public Months.Result worstMonth() {
    return months.worst().orElseThrow();
  }

  /** What self-discharge took, as a multiple of what the radio drew. */
  double leakedPerSpent() {
    return spent > 0 ? leaked / spent : 0;
  }

  public double overflow() {
    return harvested > 0 ? spilled / harvested : 0;
  }
}
