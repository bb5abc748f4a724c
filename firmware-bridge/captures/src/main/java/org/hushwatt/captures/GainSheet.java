package org.hushwatt.captures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hushwatt.captures.GainColumns.Unit;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads a plain sheet with a row for each packet and a column for each sub-carrier. */
final class GainSheet {
  private static final int MAX_TITLES = 100;
  private static final int MAX_GAINS = 20_000_000;
  private static final double MAX_DB = 200;
  private static final double MAX_GAIN = 1e20;
  private static final int MIN_COUNTER_ROWS = 10;
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand )?(total|sum|mean|average|avg|median|min|max|std|count)s?:?");
  private static final Pattern MISSING = Pattern.compile("(?i)nan|#?n/?a|null|inf|#.*!");

  private final Sheet sheet;
  private final Sheet.@Nullable Row header;
  private final GainColumns columns;
  private final GainRows values;
  private final int width;
  private final double[] scratch;
  private final Map<String, Integer> skipped = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  // For each column, the first line that rules out a unit; 0 for none.
  private final int[] negativeLine;
  private final int[] largeLine;
  private int cellsInDb;

  private GainSheet(Sheet sheet, List<Sheet.Row> titles, Sheet.Row first) {
    this.sheet = sheet;
    Sheet.Row last = titles.isEmpty() ? null : titles.get(titles.size() - 1);
    header = last != null && last.size() >= first.size() && !isComment(last) ? last : null;
    columns = new GainColumns(titles, header, first);
    width = Math.max(first.size(), header == null ? 0 : header.size());
    scratch = new double[columns.indices().size()];
    values = new GainRows(scratch.length);
    negativeLine = new int[scratch.length];
    largeLine = new int[scratch.length];
    if (titles.size() > 1) {
      skipped.put("title above the header", titles.size() - 1);
    }
  }

  static Capture read(Sheet sheet) {
    List<Sheet.Row> titles = new ArrayList<>();
    Iterator<Sheet.Row> rows = sheet.iterator();
    while (rows.hasNext() && titles.size() < MAX_TITLES) {
      Sheet.Row row = rows.next();
      if (isData(row) && !GainColumns.isNumbering(row)) {
        return new GainSheet(sheet, titles, row).readFrom(row, rows);
      }
      titles.add(row);
    }
    throw InputException.in(
        sheet.file(),
        "no channel data found; expected ESP32 lines that start with CSI_DATA, or rows of gains");
  }

  static boolean isGain(Sheet.Row row, int column) {
    return row.isNumber(column) || !Double.isNaN(spelledOut(row.text(column)));
  }

  private static boolean isComment(Sheet.Row row) {
    String start = row.text(0);
    return start.startsWith("#") && start.length() > 1 && !MISSING.matcher(start).matches();
  }

  /** A row of data may have a date, a time and a label among its numbers. */
  private static boolean isData(Sheet.Row row) {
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
  private static double spelledOut(String cell) {
    String text = cell.toLowerCase(Locale.ROOT);
    if (text.equals("-inf") || text.equals("-infinity")) {
      return Double.NEGATIVE_INFINITY;
    }
    return text.endsWith("db")
        ? Decimal.parse(text.substring(0, text.length() - 2).strip().replace(',', '.'))
        : Double.NaN;
  }

  private Capture readFrom(Sheet.Row first, Iterator<Sheet.Row> rest) {
    add(first);
    while (rest.hasNext()) {
      Sheet.Row row = rest.next();
      if (isComment(row) || (header != null && row.cells().equals(header.cells()))) {
        skipped.merge("comment or repeated header", 1, Integer::sum);
      } else if (SUMMARY.matcher(row.text(0)).matches()) {
        skipped.merge("total or other summary", 1, Integer::sum);
      } else if (!rest.hasNext()
          && values.size() > 1
          && (row.size() <= Collections.max(columns.indices())
              || (row.size() == 1 && !isData(row)))) {
        skipped.merge("last line cut short, or not data", 1, Integer::sum);
      } else {
        add(row);
      }
    }
    if (!columns.passedOver().isEmpty()) {
      warnings.add(
          "these columns are not named as gains and were left out: "
              + String.join(", ", columns.passedOver()));
    }
    int from = header == null && startsWithCounter() ? 1 : 0;
    if (from > 0) {
      warnings.add(
          "the first column only ever rises, so it was taken for a time or a counter; a header line would settle it");
    }
    boolean decibels = inDecibels(from);
    return new Capture(
        decibels ? "CSV in dB" : "CSV of linear gains", toGains(from, decibels), skipped, warnings);
  }

  private void add(Sheet.Row row) {
    if (row.size() > width) {
      throw row.error(row.size() + " cells; expected " + width + " as above");
    }
    for (int column : columns.textColumns()) {
      if (isGain(row, column)) {
        throw row.error(
            "column "
                + (column + 1)
                + " has a number here but none in the first row; mend that row, or name the columns of gains in a header");
      }
    }
    if ((values.size() + 1L) * scratch.length > MAX_GAINS) {
      throw row.error("more than the limit of " + MAX_GAINS + " gains");
    }
    for (int i = 0; i < scratch.length; i++) {
      int column = columns.indices().get(i);
      String cell = row.text(column);
      double spelled =
          !cell.isEmpty() && Character.isLetter(cell.charAt(cell.length() - 1))
              ? spelledOut(cell)
              : Double.NaN;
      scratch[i] = Double.isNaN(spelled) ? row.number(column) : spelled;
      cellsInDb += Double.isFinite(spelled) ? 1 : 0;
      if (scratch[i] < 0 && negativeLine[i] == 0) {
        negativeLine[i] = row.line();
      }
      if (scratch[i] > MAX_DB && largeLine[i] == 0) {
        largeLine[i] = row.line();
      }
      if (scratch[i] > MAX_GAIN) {
        throw row.error("column " + (column + 1) + ": a gain above the limit of 200 dB");
      }
    }
    values.add(scratch);
  }

  private boolean inDecibels(int from) {
    int negative = firstOf(negativeLine, from);
    int large = firstOf(largeLine, from);
    Unit unit = columns.unit();
    if (cellsInDb > 0
        && unit != Unit.DECIBELS
        && (unit == Unit.LINEAR || cellsInDb < values.size() * (values.width() - from))) {
      throw InputException.in(
          sheet.file(), "only some of the values are marked dB; mark all or none");
    }
    if (unit == Unit.LINEAR && negative > 0) {
      throw InputException.at(
          sheet.file(),
          negative,
          "a linear gain cannot be negative; if these are decibels, put dB in the header");
    }
    boolean decibels = unit == Unit.DECIBELS || cellsInDb > 0 || negative > 0;
    if (decibels && large > 0) {
      throw InputException.at(
          sheet.file(),
          large,
          "read as dB, a value here is above the limit of 200 dB; name the columns, as in time,snr_db");
    }
    if (unit == Unit.UNSTATED && cellsInDb == 0 && (decibels || large == 0)) {
      warnings.add(
          decibels
              ? "the file states no unit; read as dB because some values are negative. To confirm it, add a first line that says: dB"
              : "the file states no unit; read as linear gains. If they are decibels, add a first line that says: dB (or else: linear)");
    }
    return decibels;
  }

  private static int firstOf(int[] lines, int from) {
    return Arrays.stream(lines, from, lines.length).filter(line -> line > 0).min().orElse(0);
  }

  private GainRows toGains(int from, boolean decibels) {
    GainRows gains = new GainRows(values.width() - from);
    for (int row = 0; row < values.size(); row++) {
      for (int column = from; column < values.width(); column++) {
        double value = values.get(row, column);
        scratch[column - from] = decibels ? Math.pow(10, value / 10) : value;
      }
      gains.add(scratch);
    }
    return gains;
  }

  private boolean startsWithCounter() {
    return values.width() > 1
        && values.size() >= MIN_COUNTER_ROWS
        && IntStream.range(1, values.size())
            .allMatch(row -> values.get(row, 0) > values.get(row - 1, 0));
  }
}
