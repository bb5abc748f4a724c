package org.hushwatt.compiler.slots;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hushwatt.files.Decimal;
import org.hushwatt.weather.calendar.Year;

/** A run through weather, month by month. A node is sized by the worst. */
public final class Months {
  /** By downtime and then by the lowest charge. */
  public static final Comparator<Result> WORSE =
      Comparator.comparingDouble(Result::downtime).thenComparingDouble(result -> -result.lowest);

  private static final int A_YEAR = 12;

  /**
   * One month of a run.
   *
   * @param year from 1
   * @param lowest the least charge, as a share of the battery
   */
  public record Result(int year, Month month, double downtime, double lowest) {
    /** The month's name, with its year if that is not the first. */
    public String name() {
      return month.getDisplayName(TextStyle.FULL, Locale.ENGLISH)
          + (year > 1 ? " of year " + year : "");
    }

    /** The month and how the node does in it. */
    public String words() {
      return name()
          + (downtime > 0
              ? ", down " + Decimal.format(100 * downtime, 2) + "% of the time"
              : ", with no downtime and a lowest charge of "
                  + Decimal.format(100 * lowest, 2)
                  + "%");
    }

    public Map<String, Object> toJson() {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("month", month.getValue());
      json.put("name", name());
      json.put("year", year);
      json.put("downtime", downtime);
      json.put("lowest_charge", lowest);
      return json;
    }
  }

  private static final class Tally {
    double length;
    double down;
    double lowest = 1;
  }

  private final Map<Integer, Tally> tallies = new LinkedHashMap<>();
  private Tally current = new Tally();
  private int day = -1;

  /**
   * Adds a stretch of time, in any unit.
   *
   * @param runDay counted from the first 1 January, in years of 365 days
   * @param charge at its end, as a share of the battery
   */
  public void add(int runDay, double length, double downtime, double charge) {
    if (runDay != day) {
      day = runDay;
      current =
          tallies.computeIfAbsent(
              day / Year.DAYS * A_YEAR + Year.monthOf(day).getValue() - 1, month -> new Tally());
    }
    current.length += length;
    current.down += length * downtime;
    current.lowest = Math.min(current.lowest, charge);
  }

  /** Empty before the first. */
  public Optional<Result> worst() {
    return tallies.entrySet().stream()
        .map(
            each ->
                new Result(
                    each.getKey() / A_YEAR + 1,
                    Month.of(each.getKey() % A_YEAR + 1),
                    each.getValue().down / each.getValue().length,
                    each.getValue().lowest))
        .max(WORSE);
  }
}
