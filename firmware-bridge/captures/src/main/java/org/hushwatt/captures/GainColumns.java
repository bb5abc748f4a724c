package org.hushwatt.captures;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.jspecify.annotations.Nullable;

/** Works out from a sheet's titles and header which columns are gains, and in what unit. */
final class GainColumns {
  enum Unit {
    UNSTATED,
    LINEAR,
    DECIBELS
  }

  private static final Pattern WORD_BREAK = Pattern.compile("[^a-z]+");
  private static final Set<String> BOOKKEEPING =
      Set.of(
          "time",
          "timestamp",
          "datetime",
          "date",
          "t",
          "ts",
          "seconds",
          "ms",
          "packet",
          "pkt",
          "frame",
          "slot",
          "sample",
          "index",
          "idx",
          "id",
          "seq",
          "sequence",
          "row",
          "unnamed",
          "no");
  private static final Set<String> GAINS = Set.of("gain", "gains", "snr", "sinr", "db", "linear");
  private static final Set<String> SUBCARRIER =
      Set.of("subcarrier", "sub carrier", "sc", "k", "tone");

  private final List<Integer> columns = new ArrayList<>();
  private final List<Integer> textColumns = new ArrayList<>();
  private final List<String> passedOver = new ArrayList<>();
  private Unit unit = Unit.UNSTATED;

  /** {@code first} is the first row of numbers; {@code titles} are the rows above it. */
  GainColumns(List<Sheet.Row> titles, Sheet.@Nullable Row header, Sheet.Row first) {
    int width = Math.max(first.size(), header == null ? 0 : header.size());
    for (int column = 0; column < width; column++) {
      if (header != null && isBookkeeping(header, column)) {
        continue;
      }
      boolean named = header != null && namesGains(header.text(column));
      (named || GainSheet.isGain(first, column) ? columns : textColumns).add(column);
    }
    if (header != null) {
      narrow(header);
    }
    for (Sheet.Row title : titles) {
      if (unit == Unit.UNSTATED) {
        unit = statedIn(String.join(" ", title.cells()));
      }
    }
    if (columns.isEmpty() || columns.size() > Capture.MAX_SUBCARRIERS) {
      throw first.error(
          columns.size()
              + " columns of gains; expected 1 to "
              + Capture.MAX_SUBCARRIERS
              + ", with a row for each packet");
    }
  }

  List<Integer> indices() {
    return columns;
  }

  /** Columns left out only because the first row has no number there. */
  List<Integer> textColumns() {
    return textColumns;
  }

  /** Names of numeric columns that are neither gains nor plainly times or counters. */
  List<String> passedOver() {
    return passedOver;
  }

  Unit unit() {
    return unit;
  }

  private static boolean isBookkeeping(Sheet.Row header, int column) {
    String name = header.text(column);
    if (SUBCARRIER.contains(name.toLowerCase(Locale.ROOT).replaceAll("[-_]", " "))) {
      throw header.error(
          "the column "
              + InputException.quote(name)
              + " suggests a row for each sub-carrier; expected a row for each packet and a column for each sub-carrier");
    }
    return name.isEmpty()
        || (!namesGains(name) && words(name).stream().anyMatch(BOOKKEEPING::contains));
  }

  private static boolean namesGains(String name) {
    return words(name).stream().anyMatch(GAINS::contains);
  }

  /** Where some columns are named as gains, the others are something else. */
  private void narrow(Sheet.Row header) {
    List<Integer> named =
        columns.stream().filter(column -> namesGains(header.text(column))).toList();
    if (!named.isEmpty()) {
      columns.removeAll(Set.copyOf(named));
      columns.forEach(column -> passedOver.add(InputException.quote(header.text(column))));
      columns.clear();
      columns.addAll(named);
      textColumns.clear();
    }
    for (int column : columns) {
      String name = header.text(column);
      refuseOtherQuantities(header, name);
      Unit stated = statedIn(name);
      if (unit != Unit.UNSTATED && stated != Unit.UNSTATED && stated != unit) {
        throw header.error("some columns are in dB and some linear; keep one kind");
      }
      unit = stated == Unit.UNSTATED ? unit : stated;
    }
  }

  private void refuseOtherQuantities(Sheet.Row header, String name) {
    String why = null;
    for (String word : words(name)) {
      if (word.equals("dbm") || word.equals("rssi")) {
        why = "is a received power; subtract the noise floor, and name the result snr_db";
      } else if (word.startsWith("amp") || word.startsWith("mag")) {
        why = "is an amplitude; gains are signal-to-noise ratios of power";
      } else if (word.startsWith("phase") || word.startsWith("imag")) {
        why = "is part of a complex value; gains are signal-to-noise ratios of power";
      } else if (word.equals("eve") || word.startsWith("eavesdrop")) {
        boolean alone =
            columns.stream().allMatch(column -> words(header.text(column)).contains(word));
        why = alone ? why : "belongs to another link; give each link a file of its own";
      }
    }
    if (why != null) {
      throw header.error("the column " + InputException.quote(name) + " " + why);
    }
  }

  private static Unit statedIn(String text) {
    List<String> words = words(text);
    boolean decibels = words.contains("db") || words.contains("decibels");
    boolean linear = words.contains("linear") || words.contains("lin");
    return decibels == linear ? Unit.UNSTATED : decibels ? Unit.DECIBELS : Unit.LINEAR;
  }

  private static List<String> words(String text) {
    String spaced = text.replaceAll("(?i)(snr|gain)(db)", "$1 $2").toLowerCase(Locale.ROOT);
    return WORD_BREAK.splitAsStream(spaced).toList();
  }

  /** Whether a row is 0, 1, 2…, as data-frame libraries name columns that have no names. */
  static boolean isNumbering(Sheet.Row row) {
    int from = row.text(0).isEmpty() ? 1 : 0;
    return row.size() > 2
        && IntStream.range(from, row.size())
            .allMatch(column -> row.text(column).equals(Integer.toString(column - from)));
  }
}
