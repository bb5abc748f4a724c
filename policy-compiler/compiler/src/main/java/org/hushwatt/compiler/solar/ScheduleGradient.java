package org.hushwatt.compiler.solar;

import java.util.Arrays;
import java.util.Random;
import org.hushwatt.table.DarknessEstimate;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.UsualHarvest;
import org.hushwatt.weather.calendar.Year;

/**
 * Runs a draft through a year, then walks back to find what one more watt in each cell would have
 * gained, given what the draft itself goes on to do. The initial schedule's prices assume perfect
 * decisions later; these do not.
 */
final class ScheduleGradient {
  /** The run goes on into the next year, or December would learn to empty the battery. */
  private static final int READINGS = (Year.DAYS + 120) * WeatherRun.READINGS_A_DAY;

  /** The end of the run, where energy is worth nothing, teaches nothing. */
  private static final int TAUGHT = (Year.DAYS + 45) * WeatherRun.READINGS_A_DAY;

  // Every other year is moved and dimmed at random, so that the record is not overfitted. With a
  // context every year is, since there are twice the cells to fit.
  private static final int SHIFT_DAYS = 7;
  private static final double DIMMING = 0.1;

  /** Coming within this share of empty costs a little already, as a warning of downtime. */
  private static final double LOW_SHARE = 0.015;

  private static final double LOW_COST = 0.1;

  // A short record seldom holds a site's worst spell. So with a context, daylight hours that are
  // more than half dark also cost something, for each joule short of so many days' idle draw.
  private static final double SPELL_DAYS = 1.6;
  private static final double SPELL_COST = 0.284;

  private final DraftSchedule draft;
  private final SolarBattery battery;
  private final RateCurve curve;
  private final double kept;
  private final double span;
  private final double[] recorded;
  private final Random random = new Random(1);

  /** By reading: the usual harvest over its mean for the day. Zeros without a context. */
  private final double[] daylight = new double[READINGS];

  // By reading: the weather, its darkness, the cell and the part of the way to the next level, the
  // draw and its
  // rise with the battery, the share that was served, and the energy left.
  private final double[] harvest = new double[READINGS];
  private final double[] darkness = new double[READINGS];
  private final int[] cells = new int[READINGS];
  private final double[] parts = new double[READINGS];
  private final double[] draws = new double[READINGS];
  private final double[] rises = new double[READINGS];
  private final double[] served = new double[READINGS];
  private final double[] left = new double[READINGS];

  ScheduleGradient(DraftSchedule draft, WeatherRun weatherRun) {
    this.draft = draft;
    battery = weatherRun.battery;
    curve = weatherRun.curve;
    kept = battery.kept(WeatherRun.READING_SECONDS);
    span = battery.span(WeatherRun.READING_SECONDS);
    recorded = weatherRun.harvestByReading();
    UsualHarvest usual = draft.usual;
    for (int reading = 0; usual != null && reading < READINGS; reading++) {
      long time = Year.epochMillis(reading * WeatherRun.STEPS_A_READING);
      double season = Schedule.season(time);
      double watts = usual.watts(season, Schedule.hour(time));
      daylight[reading] = watts > 0 ? watts * Year.DAY_SECONDS / usual.dailyJoules(season) : 0;
    }
  }

  /** Fills in each cell's gain in rate less {@code downCost} × downtime, summed over readings. */
  void gains(double downCost, double[] gains) {
    chooseWeather();
    runForward();
    Arrays.fill(gains, 0);
    double low = LOW_SHARE * battery.capacityJoules();
    double spell = SPELL_DAYS * Year.DAY_SECONDS * battery.idleWatts();
    // What a joule more in the battery is worth, after the reading at hand.
    double worth = 0;
    for (int reading = READINGS - 1; reading >= 0; reading--) {
      double watts = draws[reading];
      double gain;
      if (served[reading] < 1) {
        double perWatt = (curve.rate(watts) + downCost) / (battery.idleWatts() + watts);
        worth = perWatt / span;
        gain = served[reading] * (curve.slope(watts) - perWatt);
      } else {
        if (left[reading] >= battery.capacityJoules()) {
          worth = 0;
        } else if (left[reading] < low) {
          worth += LOW_COST * downCost / low * (1 - left[reading] / low);
        }
        if (darkness[reading] > 0.5 && left[reading] < spell) {
          worth += SPELL_COST * downCost / spell * daylight[reading] * (2 * darkness[reading] - 1);
        }
        gain = curve.slope(watts) - worth * span;
      }
      // A steeper rise overshoots from one reading to the next, and its derivative would blow up.
      worth = kept * worth + gain * Math.min(1 / span, rises[reading]);
      if (reading < TAUGHT && parts[reading] > 0) {
        share(gain * (1 - darkness[reading]), reading, 0, gains);
        if (darkness[reading] > 0) {
          share(gain * darkness[reading], reading, DraftSchedule.CELLS, gains);
        }
      }
    }
  }

  private void chooseWeather() {
    int start =
        random.nextInt(recorded.length / WeatherRun.READINGS_A_YEAR) * WeatherRun.READINGS_A_YEAR;
    boolean varied = random.nextBoolean() || draft.usual != null;
    if (varied) {
      start +=
          (random.nextInt(2 * SHIFT_DAYS + 1) - SHIFT_DAYS) * WeatherRun.READINGS_A_DAY
              + random.nextInt(3)
              - 1;
    }
    int source = Math.floorMod(start, recorded.length);
    for (int reading = 0; reading < READINGS; reading += WeatherRun.READINGS_A_DAY) {
      double scale = varied ? 1 + DIMMING * (2 * random.nextDouble() - 1) : 1;
      for (int i = reading; i < reading + WeatherRun.READINGS_A_DAY; i++) {
        harvest[i] = scale * recorded[source];
        source = source + 1 == recorded.length ? 0 : source + 1;
      }
    }
  }

  private void runForward() {
    DarknessEstimate estimate =
        draft.usual == null ? null : new DarknessEstimate(draft.usual, battery.capacityJoules());
    double needed = 0;
    double joules = battery.startJoules();
    for (int reading = 0; reading < READINGS; reading++) {
      if (estimate != null) {
        if (joules > 0) {
          estimate.read(
              Year.epochMillis(reading * WeatherRun.STEPS_A_READING),
              joules,
              needed + (1 - kept) * joules);
        }
        darkness[reading] = estimate.darkness();
      }
      int level = draft.levelBelow(joules);
      int cell = draft.earlierRow(reading) + level;
      int later = DraftSchedule.monthAfter(cell);
      double blend = draft.blend(reading);
      double below = blended(cell, later, blend, darkness[reading]);
      double above = blended(cell + 1, later + 1, blend, darkness[reading]);
      double perJoule = 1 / (draft.levels[level + 1] - draft.levels[level]);
      double part = Math.max(0, Math.min(1, (joules - draft.levels[level]) * perJoule));
      double watts = below + part * (above - below);
      double available = kept * joules + harvest[reading] * span;
      needed = (battery.idleWatts() + watts) * span;
      joules = battery.clamp(available - needed);
      cells[reading] = cell;
      parts[reading] = part;
      draws[reading] = watts;
      rises[reading] = part > 0 ? (above - below) * perJoule : 0;
      served[reading] = available >= needed ? 1 : available / needed;
      left[reading] = joules;
    }
  }

  /** One level's draw, between two months and between a usual day and a dark one. */
  private double blended(int cell, int later, double blend, double dark) {
    double[] table = draft.watts;
    double watts = table[cell] + blend * (table[later] - table[cell]);
    if (dark == 0) {
      return watts;
    }
    double earlier = table[cell + DraftSchedule.CELLS];
    return watts
        + dark * (earlier + blend * (table[later + DraftSchedule.CELLS] - earlier) - watts);
  }

  /**
   * Shares a gain among the four cells, from {@code first} on, that the reading's draw was blended
   * from.
   */
  private void share(double gain, int reading, int first, double[] gains) {
    int cell = first + cells[reading];
    int later = first + DraftSchedule.monthAfter(cells[reading]);
    double laterGain = gain * draft.blend(reading);
    double part = parts[reading];
    gains[cell] += (gain - laterGain) * (1 - part);
    gains[cell + 1] += (gain - laterGain) * part;
    gains[later] += laterGain * (1 - part);
    gains[later + 1] += laterGain * part;
  }
}
