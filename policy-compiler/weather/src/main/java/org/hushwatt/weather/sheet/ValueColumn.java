package org.hushwatt.weather.sheet;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.hushwatt.files.Sheet.Row;

/**
 * The column that holds the sunlight or the power, and its unit.
 *
 * @param columns those to add up
 * @param heading as the file writes it
 * @param meaning the heading with what the format adds to it, as {@link Headings#plain} spells it
 */
public record ValueColumn(
    List<Integer> columns, String heading, String meaning, HarvestUnit unit, Basis basis) {
  /** How the unit is known. */
  public enum Basis {
    STATED,
    /** The heading names sunlight or power, whose usual unit was taken. */
    USUAL,
    /** Nothing says what the column measures. */
    ASSUMED
  }

  private static final Pattern NO_READING =
      Pattern.compile(
          "(?i)|-+|\\?|m|na|nan|n/a|#[a-z/0]+[!?]?|null|none|missing|-?inf|unavailable|unknown|no data");

  static ValueColumn epw(WeatherOptions options) {
    HarvestUnit unit =
        Objects.requireNonNullElse(options.unit(), HarvestUnit.WATTS_PER_SQUARE_METRE);
    return new ValueColumn(List.of(13), "global horizontal radiation", "ghi", unit, Basis.STATED);
  }

  /** The row's reading in the file's unit, with negative night readings as 0; NaN if missing. */
  double read(Row row) {
    double sum = 0;
    for (int column : columns) {
      if (NO_READING.matcher(row.text(column)).matches()) {
        return Double.NaN;
      }
      double value = row.number(column);
      // Codes for a missing value: -99, -999, -7999, -9900, 9999 and the like.
      if (value <= -99 || (value >= 9999 && Long.toString((long) value).matches("9+"))) {
        return Double.NaN;
      }
      sum += value;
    }
    return Math.max(0, sum);
  }
}
