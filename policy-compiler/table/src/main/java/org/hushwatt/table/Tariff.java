package org.hushwatt.table;

import java.nio.ByteBuffer;

/**
 * A ladder of prices, in bit/s/Hz per watt drawn, with the mean power that the radio draws at each.
 * Below its first rung is silence.
 */
public final class Tariff {
  public static final int MAX_RUNGS = 255;

  private final float[] watts;
  private final float[] prices;

  private Tariff(float[] watts, float[] prices) {
    NumberLimits.require(watts.length <= MAX_RUNGS, "a tariff has too many rungs");
    for (int i = 0; i < watts.length; i++) {
      NumberLimits.require(
          watts[i] > (i == 0 ? 0 : watts[i - 1]) && watts[i] < NumberLimits.HUGE,
          "a tariff's powers must rise");
      NumberLimits.require(
          prices[i] >= 0 && prices[i] <= (i == 0 ? Float.MAX_VALUE : prices[i - 1]),
          "a tariff's prices must fall");
    }
    this.watts = watts;
    this.prices = prices;
  }

  /** From rising mean draws and their falling prices. With none, the node is always silent. */
  public static Tariff of(double[] watts, double[] prices) {
    return new Tariff(narrow(watts), narrow(prices));
  }

  /** The number of rungs. They count from 1; rung 0 is silence. */
  public int rungs() {
    return watts.length;
  }

  public double watts(int rung) {
    return rung == 0 ? 0 : watts[rung - 1];
  }

  public double price(int rung) {
    return rung == 0 ? Double.POSITIVE_INFINITY : prices[rung - 1];
  }

  /**
   * Where a mean draw lies on the ladder: 2.25 is rung 3 in a quarter of the slots, else rung 2.
   */
  public double position(double meanWatts) {
    int below = Schedule.lastAtMost(watts, meanWatts) + 1;
    return below == rungs()
        ? below
        : below + (meanWatts - watts(below)) / (watts(below + 1) - watts(below));
  }

  int byteLength() {
    return Byte.BYTES + 2 * Float.BYTES * watts.length;
  }

  void write(ByteBuffer out) {
    out.put((byte) watts.length);
    for (int i = 0; i < watts.length; i++) {
      out.putFloat(watts[i]).putFloat(prices[i]);
    }
  }

  static Tariff read(ByteBuffer in) {
    float[] watts = new float[Byte.toUnsignedInt(in.get())];
    float[] prices = new float[watts.length];
    for (int i = 0; i < watts.length; i++) {
      watts[i] = in.getFloat();
      prices[i] = in.getFloat();
    }
    return new Tariff(watts, prices);
  }

  static float[] narrow(double[] values) {
    float[] narrow = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      narrow[i] = (float) values[i];
    }
    return narrow;
  }
}
