package org.hushwatt.table;

import java.nio.ByteBuffer;

/**
 * The day-and-night policy: a price by month, hour (UTC) and battery level, in bit/s/Hz per watt
 * drawn. An infinite price means silence.
 */
public final class Schedule implements Policy {
  public static final int MONTHS = 12;
  public static final int HOURS = 24;

  /** One row for each month and hour, then the cautious one for a node whose clock is unset. */
  public static final int ROWS = MONTHS * HOURS + 1;

  private static final long MILLIS_PER_HOUR = 3_600_000;
  private static final int SILENT = 0xFFFF;
  private static final int CODE_OF_ONE = 0x8000;
  private static final double CODES_PER_E_FOLD = 512 / Math.log(2);

  private final float[] levels;
  private final char[] codes;

  private Schedule(float[] levels, char[] codes) {
    Bounds.require(levels.length >= 2, "a schedule needs two battery levels");
    for (int i = 0; i < levels.length; i++) {
      Bounds.require(
          levels[i] >= 0 && levels[i] <= 1 && (i == 0 || levels[i] > levels[i - 1]),
          "battery levels must rise from 0 to 1");
    }
    this.levels = levels;
    this.codes = codes;
  }

  /**
   * Makes a schedule.
   *
   * @param levels rising shares of a full battery; the node is silent below the first
   * @param prices by row, {@code month * HOURS + hour} with January as 0, then by level
   */
  public static Schedule of(double[] levels, double[][] prices) {
    float[] shares = new float[levels.length];
    char[] codes = new char[ROWS * levels.length];
    for (int level = 0; level < levels.length; level++) {
      shares[level] = (float) levels[level];
      for (int row = 0; row < ROWS; row++) {
        double code = Math.rint(CODE_OF_ONE + CODES_PER_E_FOLD * Math.log(prices[row][level]));
        codes[row * levels.length + level] = (char) (code < SILENT ? Math.max(0, code) : SILENT);
      }
    }
    return new Schedule(shares, codes);
  }

  /** The price with the battery at this share of full, at a time or at {@link Decider#NO_CLOCK}. */
  public double price(double share, long epochMillis) {
    if (!(share >= levels[0])) {
      return Double.POSITIVE_INFINITY;
    }
    int below = 0;
    int above = levels.length - 1;
    while (above - below > 1) {
      int middle = (below + above) >>> 1;
      if (levels[middle] <= share) {
        below = middle;
      } else {
        above = middle;
      }
    }
    int start = row(epochMillis) * levels.length;
    if (codes[start + below] == SILENT || codes[start + above] == SILENT) {
      return Double.POSITIVE_INFINITY;
    }
    double part = Math.min(1, (share - levels[below]) / (levels[above] - levels[below]));
    return (1 - part) * decode(codes[start + below]) + part * decode(codes[start + above]);
  }

  int byteLength() {
    return Short.BYTES + Float.BYTES * levels.length + Character.BYTES * codes.length;
  }

  void write(ByteBuffer out) {
    out.putChar((char) levels.length);
    for (float level : levels) {
      out.putFloat(level);
    }
    for (char code : codes) {
      out.putChar(code);
    }
  }

  static Schedule read(ByteBuffer in) {
    float[] levels = new float[in.getChar()];
    Bounds.require(ROWS * levels.length <= in.remaining(), "the schedule is cut short");
    for (int i = 0; i < levels.length; i++) {
      levels[i] = in.getFloat();
    }
    char[] codes = new char[ROWS * levels.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = in.getChar();
    }
    return new Schedule(levels, codes);
  }

  private static double decode(int code) {
    return code == 0 ? 0 : Math.exp((code - CODE_OF_ONE) / CODES_PER_E_FOLD);
  }

  private static int row(long epochMillis) {
    if (epochMillis == Decider.NO_CLOCK) {
      return ROWS - 1;
    }
    long hours = Math.floorDiv(epochMillis, MILLIS_PER_HOUR);
    // The month without allocating: count days in 400-year eras of years that start in March.
    int ofEra = Math.floorMod(Math.floorDiv(hours, HOURS) + 719_468, 146_097);
    int year = (ofEra - ofEra / 1460 + ofEra / 36_524 - ofEra / 146_096) / 365;
    int sinceMarch = ofEra - (365 * year + year / 4 - year / 100);
    int month = ((5 * sinceMarch + 2) / 153 + 2) % MONTHS;
    return month * HOURS + Math.floorMod(hours, HOURS);
  }
}
