package org.hushwatt.compiler.solar;

import java.util.List;
import org.hushwatt.compiler.solar.RateCurve.Rung;

/**
 * The first draft: for each month, hour and battery level, the mean of the prices that a node would
 * have set knowing the weather to come. Whole recorded days keep the risk of a dark spell.
 *
 * <p>The dynamic programme runs over prices, not battery levels. A clairvoyant node draws more than
 * P only above a threshold B, and going backwards B = clamp(B + (P + idle - harvest) dt).
 */
final class InitialSchedule {
  /** A quick store starts to transmit between these shares of what lies above its reserve. */
  private static final double EARLIEST_START = 0.2;

  private static final double LATEST_START = 0.8;

  private InitialSchedule() {}

  /** Fills the draft; {@code downCost} is the rate that being down is as bad as losing. */
  static void fill(DraftSchedule draft, WeatherRun weatherRun, double downCost) {
    double[] draws = weatherRun.curve.rungs().stream().mapToDouble(Rung::watts).toArray();
    double[] drops = priceDrops(weatherRun, downCost);
    double[] harvest = weatherRun.harvestByReading();
    double kept = weatherRun.battery.kept(WeatherRun.READING_SECONDS);
    double span = weatherRun.battery.span(WeatherRun.READING_SECONDS);
    double[] thresholds = new double[draws.length];
    double[] dropsAbove = new double[DraftSchedule.CELLS];
    double[] weights = new double[DraftSchedule.CELLS];
    // A year's run-in, so that December's prices look ahead to January.
    for (int reading = harvest.length + WeatherRun.READINGS_A_YEAR - 1; reading >= 0; reading--) {
      double deficit = weatherRun.battery.idleWatts() - harvest[reading % harvest.length];
      int row = draft.earlierRow(reading);
      double later = reading < harvest.length ? draft.blend(reading) : 0;
      double earlier = reading < harvest.length ? 1 - later : 0;
      for (int rung = 0; rung < draws.length; rung++) {
        thresholds[rung] =
            weatherRun.battery.clamp((thresholds[rung] + (draws[rung] + deficit) * span) / kept);
        if (earlier > 0 && thresholds[rung] > 0) {
          int cell = row + draft.levelBelow(thresholds[rung] + draft.levels[0]);
          dropsAbove[cell] += earlier * drops[rung];
          dropsAbove[DraftSchedule.monthAfter(cell)] += later * drops[rung];
        }
      }
      weights[row] += earlier;
      weights[DraftSchedule.monthAfter(row)] += later;
    }
    for (int row = 0; row < DraftSchedule.CELLS; row += DraftSchedule.LEVELS) {
      double price = 0;
      for (int level = DraftSchedule.LEVELS - 2; level > 0; level--) {
        price += dropsAbove[row + level] / weights[row];
        draft.watts[row + level] = weatherRun.curve.wattsAt(price);
      }
      draft.watts[row + DraftSchedule.LEVELS - 1] = draft.watts[row + DraftSchedule.LEVELS - 2];
    }
  }

  /**
   * Recasts the draft for a store that is read every slot and follows the harvest: the draw rises
   * gently to the most, so that it settles wherever the harvest is and little is spilled.
   */
  static void followHarvest(DraftSchedule draft, double maxWatts) {
    double span = draft.levels[DraftSchedule.LEVELS - 1] - draft.levels[0];
    for (int row = 0; row < DraftSchedule.CELLS; row += DraftSchedule.LEVELS) {
      double start = EARLIEST_START;
      for (int level = 0; level < DraftSchedule.LEVELS; level++) {
        double share = (draft.levels[level] - draft.levels[0]) / span;
        start =
            draft.watts[row + level] > 0 ? start : Math.max(start, Math.min(LATEST_START, share));
        double above = Math.max(0, (share - start) / (1 - start));
        draft.watts[row + level] = maxWatts * above * above;
      }
    }
  }

  /** How far the price falls as the battery passes each rung's threshold. */
  private static double[] priceDrops(WeatherRun weatherRun, double downCost) {
    List<Rung> rungs = weatherRun.curve.rungs();
    double idle = weatherRun.battery.idleWatts();
    double[] drops = new double[rungs.size()];
    double below = Math.max(weatherRun.curve.slope(0), idle > 0 ? downCost / idle : 0);
    for (int rung = 0; rung < drops.length; rung++) {
      double above = rung + 1 < drops.length ? rungs.get(rung).slopeTo(rungs.get(rung + 1)) : 0;
      drops[rung] = below - above;
      below = above;
    }
    return drops;
  }
}
