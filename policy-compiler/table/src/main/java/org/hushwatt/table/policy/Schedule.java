package org.hushwatt.table.policy;

import java.nio.ByteBuffer;
import java.time.Month;
import java.util.Arrays;
import java.util.Optional;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Units;
import org.hushwatt.table.rate.Carriers;
import org.hushwatt.table.rate.RateModel;
import org.hushwatt.table.split.PriceRule;
import org.jspecify.annotations.Nullable;

/**
 * The day-and-night policy: a price by month, hour (UTC) and battery level. Each price is held as
 * the mean draw that it brings about on a {@link Tariff}, since draws interpolate well and prices,
 * which run to infinity, do not.
 */
public final class Schedule implements Policy {
  public static final int MONTHS = 12;
  public static final int HOURS = 24;

  /** One row for each month and hour, then the cautious one for a node whose clock is unset. */
  public static final int ROWS = MONTHS * HOURS + 1;

  static final int FLAG = 4;

  static final long MILLIS_PER_HOUR = 3_600_000;
  private static final long MILLIS_PER_DAY = HOURS * MILLIS_PER_HOUR;
  private static final double TOP_CODE = 0xFFFF;

  private final Tariff tariff;
  private final float[] levels;

  /** A draw is (code / 65535)² of the tariff's highest, which keeps the smallest ones precise. */
  private final char[] codes;

  private Schedule(Tariff tariff, float[] levels, char[] codes) {
    NumberLimits.require(levels.length >= 2, "a schedule needs two battery levels");
    for (int i = 0; i < levels.length; i++) {
      NumberLimits.require(
          levels[i] >= 0 && levels[i] <= 1 && (i == 0 || levels[i] > levels[i - 1]),
          "battery levels must rise from 0 to 1");
    }
    this.tariff = tariff;
    this.levels = levels;
    this.codes = codes;
  }

  /**
   * Makes a schedule.
   *
   * @param levels rising shares of a full battery; the node is silent below the first
   * @param watts mean draws by row, {@code month * HOURS + hour} with January as 0, then by level
   */
  public static Schedule of(Tariff tariff, double[] levels, double[] watts) {
    NumberLimits.require(
        watts.length == ROWS * levels.length, "a schedule needs a draw for each row and level");
    double most = tariff.watts(tariff.rungs());
    char[] codes = new char[watts.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (char) Math.round(TOP_CODE * Math.sqrt(Math.min(1, watts[i] / most)));
    }
    return new Schedule(tariff, Tariff.narrow(levels), codes);
  }

  public Tariff tariff() {
    return tariff;
  }

  /** The share of a full battery below which the node never transmits. */
  public double reserve() {
    return levels[0];
  }

  /**
   * The price for one slot, in bit/s/Hz per watt drawn; infinite for silence. A draw between two
   * rungs of the tariff is met by taking turns, in an order that depends on the time alone.
   *
   * @param share of a full battery
   * @param epochMillis the time, or {@link Decider#NO_CLOCK}
   */
  public double price(double share, long epochMillis) {
    double turn = epochMillis == Decider.NO_CLOCK ? 0.5 : turn(epochMillis);
    return tariff.price((int) (tariff.position(watts(share, epochMillis)) + turn));
  }

  /** The mean power that the radio draws at the {@link #price} for this battery and time. */
  public double watts(double share, long epochMillis) {
    int below = Math.min(lastAtMost(levels, share), levels.length - 2);
    if (below < 0) {
      return 0;
    }
    double part = Math.min(1, (share - levels[below]) / (levels[below + 1] - levels[below]));
    if (epochMillis == Decider.NO_CLOCK) {
      return inRow(ROWS - 1, below, part);
    }
    double season = season(epochMillis);
    int month = (int) season;
    int hour = Math.floorMod(Math.floorDiv(epochMillis, MILLIS_PER_HOUR), HOURS);
    double earlier = inRow(month * HOURS + hour, below, part);
    double later = inRow((month + 1) % MONTHS * HOURS + hour, below, part);
    return earlier + (season - month) * (later - earlier);
  }

  /** The date in months since mid-January, from 0 up to 12. A month's row holds at its middle. */
  public static double season(long epochMillis) {
    // The date without allocating: count days in 400-year eras of years that start in March.
    int ofEra = Math.floorMod(Math.floorDiv(epochMillis, MILLIS_PER_DAY) + 719_468, 146_097);
    int year = (ofEra - ofEra / 1460 + ofEra / 36_524 - ofEra / 146_096) / 365;
    int sinceMarch = Math.min(364, ofEra - (365 * year + year / 4 - year / 100));
    int fromMarch = (5 * sinceMarch + 2) / 153;
    int day = sinceMarch - (153 * fromMarch + 2) / 5;
    int month = (fromMarch + 2) % MONTHS;
    return (month + (day + 0.5) / Month.of(month + 1).minLength() + MONTHS - 0.5) % MONTHS;
  }

  @Override
  public Rule newRule(RateModel model, @Nullable Units units, Carriers carriers) {
    if (units == null) {
      throw new IllegalArgumentException("a day-and-night table needs units");
    }
    PriceRule priceRule = new PriceRule(model, units, carriers);
    return (battery, epochMillis, powers) -> {
      double spare = RadioPowers.spare(battery, units);
      priceRule.allocate(
          price(battery / units.capacityJoules(), epochMillis), units.wattsFor(spare), powers);
      return RadioPowers.toWatts(powers, model.regime().subcarriers(), spare, units);
    };
  }

  @Override
  public Optional<PriceList> priceList() {
    return Optional.empty();
  }

  @Override
  public Optional<Schedule> schedule() {
    return Optional.of(this);
  }

  @Override
  public Policy greedy() {
    double[] watts = new double[2 * ROWS];
    Arrays.fill(watts, Double.POSITIVE_INFINITY);
    return of(tariff, new double[] {0, 1}, watts);
  }

  @Override
  public PolicyDescription describe() {
    return ScheduleSummary.of(this);
  }

  @Override
  public int flag() {
    return FLAG;
  }

  @Override
  public int byteLength() {
    return tariff.byteLength()
        + Short.BYTES
        + Float.BYTES * levels.length
        + Character.BYTES * codes.length;
  }

  @Override
  public void write(ByteBuffer out) {
    tariff.write(out);
    out.putChar((char) levels.length);
    for (float level : levels) {
      out.putFloat(level);
    }
    for (char code : codes) {
      out.putChar(code);
    }
  }

  static Schedule read(ByteBuffer in, @Nullable Units units) {
    NumberLimits.require(units != null, "its schedule has no units");
    Tariff tariff = Tariff.read(in);
    float[] levels = new float[in.getChar()];
    NumberLimits.require(ROWS * levels.length <= in.remaining(), "the schedule is cut short");
    for (int i = 0; i < levels.length; i++) {
      levels[i] = in.getFloat();
    }
    char[] codes = new char[ROWS * levels.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = in.getChar();
    }
    return new Schedule(tariff, levels, codes);
  }

  /** The index of the last of these rising values that is at most {@code value}; -1 for none. */
  static int lastAtMost(float[] rising, double value) {
    int below = -1;
    int above = rising.length;
    while (above - below > 1) {
      int middle = (below + above) >>> 1;
      if (rising[middle] <= value) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return below;
  }

  private double inRow(int row, int below, double part) {
    double low = codes[row * levels.length + below] / TOP_CODE;
    double high = codes[row * levels.length + below + 1] / TOP_CODE;
    return tariff.watts(tariff.rungs()) * ((1 - part) * low * low + part * high * high);
  }

  /** Spread evenly from 0 up to 1 over the milliseconds of a day, by MurmurHash3's last step. */
  private static double turn(long epochMillis) {
    int mixed = (int) Math.floorMod(epochMillis, MILLIS_PER_DAY) + 1;
    mixed = (mixed ^ (mixed >>> 16)) * 0x85EBCA6B;
    mixed = (mixed ^ (mixed >>> 13)) * 0xC2B2AE35;
    return Integer.toUnsignedLong(mixed ^ (mixed >>> 16)) / 0x1p32;
  }
}
