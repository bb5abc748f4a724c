package org.hushwatt.captures;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.Sheet.Row;

/** Tells the cells and rows of a sheet of gains that hold data from those that do not. */
final class GainCells {
  private static final Pattern MISSING = Pattern.compile("(?i)nan|#?n/?a|null|inf|#.*!");
  private static final Pattern LOST =
      Pattern.compile(
          "(?i)|-+|nan|#?n/?a|null|none|nil|lost|missing|missed|timeout|-999+([.,]0*)?");

  private GainCells() {}

  static boolean isGain(Row row, int column) {
    return row.isNumber(column) || !Double.isNaN(spelledOut(row.text(column)));
  }

  /** Whether the cell is what loggers write for a packet that did not arrive. */
  static boolean isLost(String cell) {
    return LOST.matcher(cell).matches();
  }

  static boolean hasNoValue(String cell) {
    return isLost(cell) || MISSING.matcher(cell).matches();
  }

  static boolean isComment(Row row) {
    String start = row.text(0);
    return start.startsWith("#") && start.length() > 1 && !MISSING.matcher(start).matches();
  }

  /** A row of data may have a date, a time and a label among its numbers. */
  static boolean isData(Row row) {
    long numbers = IntStream.range(0, row.size()).filter(column -> isGain(row, column)).count();
    long words =
        IntStream.range(0, row.size())
            .filter(column -> !isGain(row, column) && row.text(column).matches("\\D.*"))
            .count();
    boolean setting =
        row.size() == 2 && words == 1 && !isGain(row, 0) && !row.text(0).matches(".*\\d");
    return row.cells().stream().allMatch(MISSING.asMatchPredicate())
        || (numbers > 0 && !isComment(row) && !setting && words <= 2 + numbers / 2);
  }

  /** The decibels in a cell such as "12 dB" or "-inf"; else NaN. */
  static double spelledOut(String cell) {
    if (cell.isEmpty() || !Character.isLetter(cell.charAt(cell.length() - 1))) {
      return Double.NaN;
    }
    String text = cell.toLowerCase(Locale.ROOT);
    if (text.equals("-inf") || text.equals("-infinity")) {
      return Double.NEGATIVE_INFINITY;
    }
    return text.endsWith("db")
        ? Decimal.parse(text.substring(0, text.length() - 2).strip().replace(',', '.'))
        : Double.NaN;
  }
}
