package org.hushwatt.table;

/**
 * How much darker than usual today is, from battery readings and the node's own draw.
 *
 * <p>The battery plus all that was drawn is the total harvest. That is averaged over periods of ten
 * minutes, and the rise from one period to the next is compared with the usual. A reading's error
 * enters one rise and leaves the next, so errors do not add up. It allocates nothing.
 */
public final class DarknessEstimate {
  /** How many numbers {@link #save} writes. */
  public static final int SIZE = 9;

  /** Readings further apart than this say nothing of the harvest between them. */
  public static final long LONGEST_GAP_MILLIS = 7_200_000;

  private static final long PERIOD_MILLIS = 600_000;
  private static final long DAY_MILLIS = 86_400_000;

  /** The estimate follows the harvest over this share of a usual day's energy. */
  private static final double MEMORY = 0.03;

  /** Darkness starts below this share of the usual harvest, and is complete with none. */
  private static final double DIM = 0.7;

  private static final double BRIGHTEST = 2;

  /** Above this share the battery may be spilling, which hides harvest. */
  private static final double FULL = 0.98;

  /** The largest time that a double holds exactly. */
  private static final double LATEST_MILLIS = 0x1p53;

  private final UsualHarvest usual;
  private final double capacityJoules;

  /** The recent harvest over the usual. */
  private double brightness;

  /** The time of the last reading, and of the last period's end; long ago before the first. */
  private double lastMillis;

  private double closedMillis;

  // Totals and times count from the last period's end.
  private double drawn;
  private double readings;
  private double totalSum;
  private double millisSum;
  private double previousTotal;
  private double previousMillis;

  public DarknessEstimate(UsualHarvest usual, double capacityJoules) {
    this.usual = usual;
    this.capacityJoules = capacityJoules;
    reset();
  }

  /** From 0 for a usual or a bright day to 1 for one with no harvest. */
  public double darkness() {
    return Math.max(0, 1 - brightness / DIM);
  }

  /**
   * Takes a reading.
   *
   * @param drawnJoules by the whole node since the last reading
   */
  public void read(long epochMillis, double batteryJoules, double drawnJoules) {
    if (epochMillis == Decider.NO_CLOCK || Math.abs((double) epochMillis) > LATEST_MILLIS) {
      reset();
      return;
    }
    double now = (double) epochMillis;
    double battery = Math.min(batteryJoules, 2 * capacityJoules);
    double gap = now - lastMillis;
    lastMillis = now;
    if (!(gap >= 0 && gap <= LONGEST_GAP_MILLIS)) {
      brightness = gap > DAY_MILLIS ? 1 : brightness;
      startPeriod(now, battery, 0);
      return;
    }
    drawn += drawnJoules;
    readings++;
    totalSum += battery + drawn;
    millisSum += now - closedMillis;
    if (now - closedMillis >= PERIOD_MILLIS) {
      double total = totalSum / readings;
      double millis = millisSum / readings;
      compare(total, millis, Math.max(previousTotal, total - drawn) >= FULL * capacityJoules);
      startPeriod(now, total - drawn, millis - (now - closedMillis));
    }
  }

  private void compare(double total, double millis, boolean full) {
    long middle = (long) (closedMillis + (previousMillis + millis) / 2);
    double season = Schedule.season(middle);
    double expected = usual.watts(season, Schedule.hour(middle)) * (millis - previousMillis) / 1000;
    if (expected > 0) {
      double harvest = full ? Math.max(expected, total - previousTotal) : total - previousTotal;
      brightness +=
          (harvest - brightness * expected) / (MEMORY * usual.dailyJoules(season) + expected);
      brightness = Math.max(0, Math.min(BRIGHTEST, brightness));
    }
  }

  private void startPeriod(double now, double total, double millis) {
    closedMillis = now;
    previousTotal = total;
    previousMillis = millis;
    drawn = 0;
    readings = 0;
    totalSum = 0;
    millisSum = 0;
  }

  /** Goes back to a usual day. */
  public void reset() {
    brightness = 1;
    lastMillis = -2 * LATEST_MILLIS;
    startPeriod(lastMillis, 0, 0);
  }

  public void save(double[] state, int from) {
    state[from] = brightness;
    state[from + 1] = lastMillis;
    state[from + 2] = closedMillis;
    state[from + 3] = drawn;
    state[from + 4] = readings;
    state[from + 5] = totalSum;
    state[from + 6] = millisSum;
    state[from + 7] = previousTotal;
    state[from + 8] = previousMillis;
  }

  /** True if {@link #save} could have written these numbers. */
  public boolean accepts(double[] state, int from) {
    for (int i = from; i < from + SIZE; i++) {
      if (!(Math.abs(state[i]) < NumberLimits.HUGE)) {
        return false;
      }
    }
    double open = state[from + 1] - state[from + 2];
    return state[from] >= 0
        && state[from] <= BRIGHTEST
        && open >= 0
        && open < PERIOD_MILLIS
        && state[from + 3] >= 0
        && state[from + 4] >= 0
        && state[from + 6] >= 0
        && state[from + 8] <= 0;
  }

  public void restore(double[] state, int from) {
    brightness = state[from];
    lastMillis = state[from + 1];
    closedMillis = state[from + 2];
    drawn = state[from + 3];
    readings = state[from + 4];
    totalSum = state[from + 5];
    millisSum = state[from + 6];
    previousTotal = state[from + 7];
    previousMillis = state[from + 8];
  }
}
