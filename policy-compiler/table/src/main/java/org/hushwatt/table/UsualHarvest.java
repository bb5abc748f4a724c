package org.hushwatt.table;

import static org.hushwatt.table.Schedule.HOURS;
import static org.hushwatt.table.Schedule.MONTHS;

import java.nio.ByteBuffer;

/** The mean harvest by month and hour (UTC), against which a day counts as dark. */
public final class UsualHarvest {
  public static final int BYTES = Float.BYTES * MONTHS * HOURS;

  private final float[] watts = new float[MONTHS * HOURS];
  private final double[] dailyJoules = new double[MONTHS];

  /** From watts by {@code month * HOURS + hour}. */
  public UsualHarvest(double[] means) {
    for (int row = 0; row < watts.length; row++) {
      NumberLimits.require(
          means[row] >= 0 && means[row] < NumberLimits.HUGE,
          "a usual harvest is negative or not a number");
      watts[row] = (float) means[row];
      dailyJoules[row / HOURS] += 3600.0 * watts[row];
    }
  }

  public static UsualHarvest read(ByteBuffer in) {
    double[] means = new double[MONTHS * HOURS];
    for (int row = 0; row < means.length; row++) {
      means[row] = in.getFloat();
    }
    return new UsualHarvest(means);
  }

  public void write(ByteBuffer out) {
    for (float mean : watts) {
      out.putFloat(mean);
    }
  }

  /** {@code season} is as {@link Schedule#season} gives it. */
  public double watts(double season, int hour) {
    int month = (int) season;
    double earlier = watts[month * HOURS + hour];
    return earlier + (season - month) * (watts[(month + 1) % MONTHS * HOURS + hour] - earlier);
  }

  public double dailyJoules(double season) {
    int month = (int) season;
    double earlier = dailyJoules[month];
    return earlier + (season - month) * (dailyJoules[(month + 1) % MONTHS] - earlier);
  }
}
