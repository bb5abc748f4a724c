package org.hushwatt.table;

import java.nio.ByteBuffer;
import java.time.Month;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The day-and-night policy: a price by month, hour (UTC) and battery level. Each price is held as
 * the mean draw that it brings about on a {@link Tariff}, since draws interpolate well and prices,
 * which run to infinity, do not. With a context it has a second set of rows for dark days.
 */
public final class Schedule implements Policy {
  public static final int MONTHS = 12;
  public static final int HOURS = 24;

  /** One row for each month and hour, then the cautious one for a node whose clock is unset. */
  public static final int ROWS = MONTHS * HOURS + 1;

  static final int FLAG = 4;
  static final int CONTEXT = 16;
  static final int LEARNS = 32;

  private static final int DARK_ROWS = MONTHS * HOURS;

  static final long MILLIS_PER_HOUR = 3_600_000;
  private static final long MILLIS_PER_DAY = HOURS * MILLIS_PER_HOUR;
  private static final double TOP_CODE = 0xFFFF;

  private final Tariff tariff;
  private final float[] levels;

  /** A draw is (code / 65535)² of the tariff's highest, which keeps the smallest ones precise. */
  private final char[] codes;

  /** Present with a context. The rows for dark days then follow the others in the codes. */
  private final @Nullable UsualHarvest usual;

  private final boolean learns;

  private Schedule(
      Tariff tariff, float[] levels, char[] codes, @Nullable UsualHarvest usual, boolean learns) {
    NumberLimits.require(levels.length >= 2, "a schedule needs two battery levels");
    for (int i = 0; i < levels.length; i++) {
      NumberLimits.require(
          levels[i] >= 0 && levels[i] <= 1 && (i == 0 || levels[i] > levels[i - 1]),
          "battery levels must rise from 0 to 1");
    }
    this.tariff = tariff;
    this.levels = levels;
    this.codes = codes;
    this.usual = usual;
    this.learns = learns;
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
    return new Schedule(tariff, Tariff.narrow(levels), encode(tariff, watts), null, false);
  }

  /** This schedule with a context: its draws on a dark day, by month, hour and level. */
  public Schedule withDarkDays(UsualHarvest usualHarvest, double[] watts) {
    NumberLimits.require(
        watts.length == DARK_ROWS * levels.length, "dark days need a draw for each row and level");
    char[] all = Arrays.copyOf(codes, (ROWS + DARK_ROWS) * levels.length);
    System.arraycopy(encode(tariff, watts), 0, all, ROWS * levels.length, watts.length);
    return new Schedule(tariff, levels, all, usualHarvest, learns);
  }

  /** This schedule, with a tariff that the node adjusts to the channel that it meets. */
  public Schedule learning() {
    return new Schedule(tariff, levels, codes, usual, true);
  }

  public boolean learns() {
    return learns;
  }

  /** What a day is compared with, if the schedule has a context. */
  public Optional<UsualHarvest> usualHarvest() {
    return Optional.ofNullable(usual);
  }

  private static char[] encode(Tariff tariff, double[] watts) {
    double most = tariff.watts(tariff.rungs());
    char[] codes = new char[watts.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (char) Math.round(TOP_CODE * Math.sqrt(Math.min(1, watts[i] / most)));
    }
    return codes;
  }

  public Tariff tariff() {
    return tariff;
  }

  /** The share of a full battery below which the node never transmits. */
  public double reserve() {
    return levels[0];
  }

  /**
   * The price for one slot of a usual day, in bit/s/Hz per watt drawn; infinite for silence. A draw
   * between two rungs of the tariff is met by taking turns, in an order that depends on the time
   * alone.
   *
   * @param share of a full battery
   * @param epochMillis the time, or {@link Decider#NO_CLOCK}
   */
  public double price(double share, long epochMillis) {
    return tariff.price(rung(share, epochMillis, 0));
  }

  int rung(double share, long epochMillis, double darkness) {
    double turn = epochMillis == Decider.NO_CLOCK ? 0.5 : turn(epochMillis);
    return (int) (tariff.position(watts(share, epochMillis, darkness)) + turn);
  }

  /** The mean power that the radio draws at the {@link #price} for this battery and time. */
  public double watts(double share, long epochMillis) {
    return watts(share, epochMillis, 0);
  }

  /** The same for a darkness from 0, a usual day, to 1. Only a schedule with a context heeds it. */
  public double watts(double share, long epochMillis, double darkness) {
    int below = Math.min(lastAtMost(levels, share), levels.length - 2);
    if (below < 0) {
      return 0;
    }
    double part = Math.min(1, (share - levels[below]) / (levels[below + 1] - levels[below]));
    if (epochMillis == Decider.NO_CLOCK) {
      return inRow(ROWS - 1, below, part);
    }
    double season = season(epochMillis);
    int hour = hour(epochMillis);
    double watts = inSeason(hour, season, below, part);
    return usual == null || darkness == 0
        ? watts
        : watts + darkness * (inSeason(ROWS + hour, season, below, part) - watts);
  }

  private double inSeason(int januaryRow, double season, int below, double part) {
    int month = (int) season;
    double earlier = inRow(januaryRow + month * HOURS, below, part);
    double later = inRow(januaryRow + (month + 1) % MONTHS * HOURS, below, part);
    return earlier + (season - month) * (later - earlier);
  }

  /** The hour of the day in UTC. */
  public static int hour(long epochMillis) {
    return Math.floorMod(Math.floorDiv(epochMillis, MILLIS_PER_HOUR), HOURS);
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
    return new ScheduleRule(this, model, units, carriers);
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
    return FLAG | (usual == null ? 0 : CONTEXT) | (learns ? LEARNS : 0);
  }

  @Override
  public int byteLength() {
    return tariff.byteLength()
        + Short.BYTES
        + Float.BYTES * levels.length
        + Character.BYTES * codes.length
        + (usual == null ? 0 : UsualHarvest.BYTES);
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
    if (usual != null) {
      usual.write(out);
    }
  }

  static Schedule read(int flags, ByteBuffer in, @Nullable Units units) {
    NumberLimits.require(units != null, "its schedule has no units");
    Tariff tariff = Tariff.read(in);
    float[] levels = new float[in.getChar()];
    NumberLimits.require(ROWS * levels.length <= in.remaining(), "the schedule is cut short");
    for (int i = 0; i < levels.length; i++) {
      levels[i] = in.getFloat();
    }
    boolean context = (flags & CONTEXT) != 0;
    char[] codes = new char[(context ? ROWS + DARK_ROWS : ROWS) * levels.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = in.getChar();
    }
    return new Schedule(
        tariff, levels, codes, context ? UsualHarvest.read(in) : null, (flags & LEARNS) != 0);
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
