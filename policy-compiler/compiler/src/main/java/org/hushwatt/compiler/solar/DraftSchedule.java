package org.hushwatt.compiler.solar;

import java.util.Arrays;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.Tariff;
import org.hushwatt.table.UsualHarvest;
import org.hushwatt.weather.calendar.Year;
import org.jspecify.annotations.Nullable;

/** A schedule in the making: the mean draw for each month, hour and battery level. */
final class DraftSchedule {
  static final int LEVELS = 32;
  static final int ROWS = Schedule.MONTHS * Schedule.HOURS;
  static final int CELLS = ROWS * LEVELS;

  /** Above this share a node with no clock starts to spend whatever the season might be. */
  private static final double NEARLY_FULL = 0.95;

  /** In joules, from the reserve to full; closest at both ends, where decisions turn. */
  final double[] levels = new double[LEVELS];

  /** By row, then level. With a context, as many cells again follow for dark days. */
  final double[] watts;

  final @Nullable UsualHarvest usual;

  private final double[] seasons = new double[Year.DAYS];

  DraftSchedule(double reserveJoules, double capacityJoules) {
    this(reserveJoules, capacityJoules, null);
  }

  private DraftSchedule(double reserveJoules, double capacityJoules, @Nullable UsualHarvest usual) {
    this.usual = usual;
    watts = new double[usual == null ? CELLS : 2 * CELLS];
    for (int level = 0; level < LEVELS; level++) {
      double x = level / (LEVELS - 1.0);
      double share = x < 0.5 ? 2 * x * x : 1 - 2 * (1 - x) * (1 - x);
      levels[level] = reserveJoules + share * (capacityJoules - reserveJoules);
    }
    levels[LEVELS - 1] = capacityJoules;
    Arrays.setAll(seasons, day -> Schedule.season(Year.epochMillis(day * Year.STEPS_A_DAY)));
  }

  /** A draft with a context, which starts with this one's draws on usual and dark days alike. */
  DraftSchedule withContext(UsualHarvest usualHarvest) {
    DraftSchedule copy = new DraftSchedule(levels[0], levels[LEVELS - 1], usualHarvest);
    Arrays.setAll(copy.watts, cell -> watts[cell % CELLS]);
    return copy;
  }

  /** The level just below this much energy, or the nearest that has another above it. */
  int levelBelow(double joules) {
    double share = (joules - levels[0]) / (levels[LEVELS - 1] - levels[0]);
    double x = share < 0.5 ? Math.sqrt(share / 2) : 1 - Math.sqrt(Math.max(0, 1 - share) / 2);
    return share > 0 ? Math.min(LEVELS - 2, (int) (x * (LEVELS - 1))) : 0;
  }

  /** The first cell of the row for a reading's hour, in the month whose middle came last. */
  int earlierRow(int reading) {
    int hour = reading % WeatherRun.READINGS_A_DAY * Schedule.HOURS / WeatherRun.READINGS_A_DAY;
    int month = (int) season(reading);
    return (month * Schedule.HOURS + hour) * LEVELS;
  }

  /** The same cell a month on. */
  static int monthAfter(int cell) {
    int later = cell + Schedule.HOURS * LEVELS;
    return later < CELLS ? later : later - CELLS;
  }

  /** The weight of the later month at a reading. */
  double blend(int reading) {
    double season = season(reading);
    return season - (int) season;
  }

  /**
   * For weather that leaves nothing over: should the battery fill after all, use what would spill.
   */
  void spendOnlyWhenFull(double maxWatts) {
    Arrays.setAll(watts, cell -> cell % LEVELS == LEVELS - 1 ? maxWatts : 0);
  }

  /** Makes every row rise with the battery, from silence at the reserve. */
  void order() {
    double[] rising = new double[LEVELS];
    for (int row = 0; row < watts.length; row += LEVELS) {
      watts[row] = 0;
      for (int level = 1; level < LEVELS; level++) {
        rising[level] = Math.max(rising[level - 1], watts[row + level]);
      }
      double falling = Double.POSITIVE_INFINITY;
      for (int level = LEVELS - 1; level > 0; level--) {
        falling = Math.min(falling, watts[row + level]);
        watts[row + level] = (rising[level] + falling) / 2;
      }
    }
  }

  /**
   * Adds the row for a node with no clock: the least that any month and hour would draw, and as the
   * battery fills, when waiting only spills, what the median one would.
   */
  Schedule schedule(Tariff tariff) {
    double[] shares = Arrays.stream(levels).map(joules -> joules / levels[LEVELS - 1]).toArray();
    double[] all = Arrays.copyOf(watts, CELLS + LEVELS);
    double[] column = new double[watts.length / LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      for (int row = 0; row < column.length; row++) {
        column[row] = watts[row * LEVELS + level];
      }
      Arrays.sort(column);
      double fullness = Math.max(0, (shares[level] - NEARLY_FULL) / (1 - NEARLY_FULL));
      all[CELLS + level] = column[0] + fullness * (column[column.length / 2] - column[0]);
    }
    Schedule schedule = Schedule.of(tariff, shares, all);
    return usual == null
        ? schedule
        : schedule.withDarkDays(usual, Arrays.copyOfRange(watts, CELLS, watts.length));
  }

  private double season(int reading) {
    return seasons[reading / WeatherRun.READINGS_A_DAY % Year.DAYS];
  }
}
