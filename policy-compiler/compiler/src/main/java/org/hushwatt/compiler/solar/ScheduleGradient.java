package org.hushwatt.compiler.solar;

import java.util.Arrays;
import java.util.Random;
import org.hushwatt.compiler.solar.curve.RateCurve;
import org.hushwatt.compiler.solar.run.SolarBattery;
import org.hushwatt.compiler.solar.run.WeatherRun;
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

  // Every other year is moved and dimmed at random, so that the record is not overfitted.
  private static final int SHIFT_DAYS = 7;
  private static final double DIMMING = 0.1;

  /** Coming within this share of empty costs a little already, as a warning of downtime. */
  private static final double LOW_SHARE = 0.015;

  private static final double LOW_COST = 0.1;

  private final DraftSchedule draft;
  private final SolarBattery battery;
  private final RateCurve curve;
  private final double[] recorded;
  private final Random random = new Random(1);

  // By reading: the weather, the cell and the part of the way to the next level, the draw and its
  // rise with the battery, the share that was served, and the energy left.
  private final double[] harvest = new double[READINGS];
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
    recorded = weatherRun.harvestByReading();
  }

  /** Fills in each cell's gain in rate less {@code downCost} × downtime, summed over readings. */
  void gains(double downCost, double[] gains) {
    chooseWeather();
    runForward();
    Arrays.fill(gains, 0);
    double low = LOW_SHARE * battery.capacityJoules();
    // What a joule more in the battery is worth, after the reading at hand.
    double worth = 0;
    for (int reading = READINGS - 1; reading >= 0; reading--) {
      double watts = draws[reading];
      double gain;
      if (served[reading] < 1) {
        double perWatt = (curve.rate(watts) + downCost) / (battery.idleWatts() + watts);
        worth = perWatt / WeatherRun.READING_SECONDS;
        gain = served[reading] * (curve.slope(watts) - perWatt);
      } else {
        if (left[reading] >= battery.capacityJoules()) {
          worth = 0;
        } else if (left[reading] < low) {
          worth += LOW_COST * downCost / low * (1 - left[reading] / low);
        }
        gain = curve.slope(watts) - worth * WeatherRun.READING_SECONDS;
      }
      // A steeper rise overshoots from one reading to the next, and its derivative would blow up.
      worth += gain * Math.min(1 / WeatherRun.READING_SECONDS, rises[reading]);
      if (reading < TAUGHT && parts[reading] > 0) {
        share(gain, reading, gains);
      }
    }
  }

  private void chooseWeather() {
    int start =
        random.nextInt(recorded.length / WeatherRun.READINGS_A_YEAR) * WeatherRun.READINGS_A_YEAR;
    boolean varied = random.nextBoolean();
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
    double[] table = draft.watts;
    double joules = battery.startJoules();
    for (int reading = 0; reading < READINGS; reading++) {
      int level = draft.levelBelow(joules);
      int cell = draft.earlierRow(reading) + level;
      int later = DraftSchedule.monthAfter(cell);
      double blend = draft.blend(reading);
      double below = table[cell] + blend * (table[later] - table[cell]);
      double above = table[cell + 1] + blend * (table[later + 1] - table[cell + 1]);
      double perJoule = 1 / (draft.levels[level + 1] - draft.levels[level]);
      double part = Math.max(0, Math.min(1, (joules - draft.levels[level]) * perJoule));
      double watts = below + part * (above - below);
      double available = joules + harvest[reading] * WeatherRun.READING_SECONDS;
      double needed = (battery.idleWatts() + watts) * WeatherRun.READING_SECONDS;
      joules = battery.clamp(available - needed);
      cells[reading] = cell;
      parts[reading] = part;
      draws[reading] = watts;
      rises[reading] = part > 0 ? (above - below) * perJoule : 0;
      served[reading] = available >= needed ? 1 : available / needed;
      left[reading] = joules;
    }
  }

  /** Shares a gain among the four cells that the reading's draw was blended from. */
  private void share(double gain, int reading, double[] gains) {
    int cell = cells[reading];
    int later = DraftSchedule.monthAfter(cell);
    double laterGain = gain * draft.blend(reading);
    double part = parts[reading];
    gains[cell] += (gain - laterGain) * (1 - part);
    gains[cell + 1] += (gain - laterGain) * part;
    gains[later] += laterGain * (1 - part);
    gains[later + 1] += laterGain * part;
  }
}
