package org.hushwatt.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A file of rows and cells, as loggers and spreadsheets save it: separated by commas, semicolons,
 * tabs, bars or spaces, quoted or not, with a decimal point or comma. A quoted cell may hold line
 * breaks. Blank rows and a {@code sep=} line are passed over; titles and headers are the caller's
 * to recognise.
 */
public final class Sheet implements Iterable<Sheet.Row> {
  private static final int SAMPLED_LINES = 200;
  private static final int MAX_LINES_A_ROW = 50;
  private static final int MAX_LINE_LENGTH = 1 << 20;
  private static final Pattern COMMA_NUMBER = Pattern.compile("[-+]?\\d*,\\d+([eE][-+]?\\d+)?");
  private static final Pattern POINT_NUMBER = Pattern.compile("[-+]?\\d*\\.\\d+([eE][-+]?\\d+)?");
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}([.,]\\d{3})+");
  private static final Pattern WHOLE = Pattern.compile("[1-9]\\d\\d?|[1-9]\\d{0,2}(,\\d{3}){2,}");
  private static final Pattern GROUPED_WITH_FRACTION =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([., '])\\d{3}(\\1\\d{3})*(?!\\1)[.,]\\d+");

  private final Path file;
  private final List<String> lines;
  private final char separator;
  private final boolean converted;
  private boolean decimalPointSeen;
  private boolean decimalCommaSeen;

  private Sheet(Path file, List<String> lines, boolean converted) {
    this.converted = converted;
    this.file = file;
    this.lines = lines;
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).length() > MAX_LINE_LENGTH) {
        throw InputException.at(
            file, i + 1, "the line is longer than the limit of " + MAX_LINE_LENGTH + " characters");
      }
    }
    List<String> sample = sample(lines);
    this.separator = separator(lines, sample);
    for (String line : sample) {
      for (String cell : split(line, separator)) {
        if (!GROUPED.matcher(cell).matches()) {
          decimalPointSeen |= POINT_NUMBER.matcher(cell).matches();
          decimalCommaSeen |= COMMA_NUMBER.matcher(cell).matches();
        }
      }
    }
    if (!decimalPointSeen && !decimalCommaSeen) {
      // SMA's inverters write three decimals throughout, and name their mark.
      decimalCommaSeen =
          lines.stream().limit(3).anyMatch(line -> line.contains("Decimalpoint comma"));
      decimalPointSeen = !decimalCommaSeen && groupsThousands(sample);
    }
  }

  /**
   * True if a column has many numbers such as 4,233 and some such as 92, and so is of whole
   * numbers.
   */
  private boolean groupsThousands(List<String> sample) {
    if (separator != ',') {
      return false;
    }
    Map<Integer, Integer> grouped = new HashMap<>();
    Set<Integer> whole = new HashSet<>();
    for (String line : sample) {
      List<String> cells = split(line, separator);
      for (int i = 0; i < cells.size(); i++) {
        if (cells.get(i).indexOf(',') > 0 && GROUPED.matcher(cells.get(i)).matches()) {
          grouped.merge(i, 1, Integer::sum);
        }
        if (WHOLE.matcher(cells.get(i)).matches()) {
          whole.add(i);
        }
      }
    }
    return whole.stream().anyMatch(column -> grouped.getOrDefault(column, 0) >= 10);
  }

  /** Reads a file of at most {@code maxBytes}. */
  public static Sheet read(Path file, int maxBytes) {
    return new Sheet(file, TextFile.lines(file, maxBytes), false);
  }

  /** The sheet in lines that were already read from {@code file}. */
  public static Sheet of(Path file, List<String> lines) {
    return new Sheet(file, lines, false);
  }

  /** A sheet of cells that {@code file} holds in another form, such as JSON. */
  public static Sheet ofCells(Path file, Stream<List<String>> rows) {
    Stream<String> lines =
        rows.map(
            cells ->
                cells.stream()
                    .map(cell -> cell.replaceAll("[\\t\\n\\r\"]", " "))
                    .collect(Collectors.joining("\t")));
    return new Sheet(file, Stream.concat(Stream.of("sep=\t"), lines).toList(), true);
  }

  /** The same sheet with only some of its lines, counted from 1. */
  public Sheet keeping(IntPredicate line) {
    return new Sheet(
        file,
        IntStream.range(0, lines.size())
            .mapToObj(i -> line.test(i + 1) || declaresSeparator(lines.get(i)) ? lines.get(i) : "")
            .toList(),
        converted);
  }

  public Stream<Row> rows() {
    return StreamSupport.stream(spliterator(), false);
  }

  public Path file() {
    return file;
  }

  /** The rows that hold something, each split when it is reached. */
  @Override
  public Iterator<Row> iterator() {
    return Stream.iterate(rowFrom(0), Objects::nonNull, row -> rowFrom(row.lastLine)).iterator();
  }

  /** The first row that starts at this index or later; null if there is none. */
  private @Nullable Row rowFrom(int start) {
    for (int index = start; index < lines.size(); index++) {
      String line = lines.get(index);
      List<String> cells = new ArrayList<>();
      int last = split(line, separator, cells) ? closingLine(index, cells.size()) : index;
      if (last > index) {
        cells = split(String.join(" ", lines.subList(index, last + 1)), separator);
      }
      if (!cells.isEmpty() && !declaresSeparator(line)) {
        return new Row(index + 1, last + 1, cells);
      }
      index = last;
    }
    return null;
  }

  /**
   * The index of the line that closes a quote left open on this one. A stray quote must not take in
   * the rows below it, so this is the same line if the quote does not close at the end of a cell,
   * or if a line before that looks like a row of its own.
   */
  private int closingLine(int open, int cells) {
    for (int index = open + 1; index < Math.min(lines.size(), open + MAX_LINES_A_ROW); index++) {
      String line = lines.get(index).replace("\"\"", "");
      int quote = line.indexOf('"');
      String inside = quote < 0 ? line : line.substring(0, quote);
      if (split(inside, separator).size() >= Math.max(2, cells - 1)
          && Character.isDigit(inside.charAt(0))) {
        return open;
      }
      if (quote >= 0) {
        if (quote + 1 < line.length() && line.charAt(quote + 1) != separator) {
          return open;
        }
        if (!split(line.substring(quote + 1), separator, new ArrayList<>())) {
          return index;
        }
      }
    }
    return open;
  }

  /** A line's cells, trimmed and unquoted, without the empty ones at its end. */
  public static List<String> split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    split(line, separator, cells);
    return cells;
  }

  /** Adds the line's cells to the list, and returns whether it ends within quotes. */
  private static boolean split(String line, char separator, List<String> cells) {
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '"' && quoted && line.startsWith("\"", i + 1)) {
        cell.append(c);
        i++;
      } else if (c == '"' && (quoted || cell.isEmpty())) {
        quoted = !quoted;
      } else if (c == separator && !quoted) {
        if (separator != ' ' || !cell.isEmpty()) {
          cells.add(cell.toString().strip());
        }
        cell.setLength(0);
      } else if (!Character.isSpaceChar(c)) {
        cell.append(c);
      } else if (!cell.isEmpty()) {
        cell.append(' ');
      }
    }
    cells.add(cell.toString().strip());
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return quoted;
  }

  /** Lines from all through the file, so that a long preamble or legend does not decide. */
  private static List<String> sample(List<String> lines) {
    // An odd stride does not fall in step with hours of the day or with double spacing.
    int stride = (lines.size() / SAMPLED_LINES) | 1;
    return IntStream.iterate(0, i -> i < lines.size(), i -> i + stride)
        .mapToObj(lines::get)
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }

  private static boolean declaresSeparator(String line) {
    return line.length() == 5 && line.regionMatches(true, 0, "sep=", 0, 4);
  }

  /** The first candidate found on most lines; commas come late as they may be decimal. */
  private static char separator(List<String> lines, List<String> sample) {
    if (!lines.isEmpty() && declaresSeparator(lines.get(0))) {
      return lines.get(0).charAt(4);
    }
    // In a short file, a preamble of sentences would vote for the space.
    List<String> numeric =
        sample.stream().filter(line -> Character.isDigit(line.charAt(0))).toList();
    Map<Character, Long> votes = new HashMap<>();
    for (char candidate : "\t;|,".toCharArray()) {
      long found = linesWith(candidate, sample);
      votes.put(candidate, found);
      if (2 * found > sample.size()) {
        return candidate;
      }
    }
    for (char candidate : "\t;|,".toCharArray()) {
      if (numeric.size() > 1 && linesWith(candidate, numeric) == numeric.size()) {
        return candidate;
      }
    }
    if (2 * linesWith(' ', sample) > sample.size()) {
      return ' ';
    }
    char likeliest = ',';
    for (char candidate : "\t;|".toCharArray()) {
      if (votes.getOrDefault(candidate, 0L) > votes.getOrDefault(likeliest, 0L)) {
        likeliest = candidate;
      }
    }
    return likeliest;
  }

  private static long linesWith(char separator, List<String> lines) {
    return lines.stream().filter(line -> split(line.strip(), separator).size() > 1).count();
  }

  /** One row of the sheet. */
  public final class Row {
    private final int line;
    private final int lastLine;
    private final List<String> cells;

    private Row(int line, int lastLine, List<String> cells) {
      this.line = line;
      this.lastLine = lastLine;
      this.cells = cells;
    }

    /** The number of the row's first line in the file, from 1. */
    public int line() {
      return line;
    }

    public int size() {
      return cells.size();
    }

    public List<String> cells() {
      return cells;
    }

    /** True if the line ends in an empty cell, which {@link #cells} leaves out. */
    public boolean endsInEmptyCell() {
      return lines.get(lastLine - 1).replace("\"", "").endsWith(String.valueOf(separator));
    }

    /** The cell in a column counted from 0; empty past the end of the row. */
    public String text(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Whether the cell looks like a number; {@link #number} may still find it ambiguous. */
    public boolean isNumber(int column) {
      String cell = text(column);
      return !Double.isNaN(Decimal.parse(cell.replace(',', '.')))
          || GROUPED.matcher(cell).matches()
          || GROUPED_WITH_FRACTION.matcher(cell).matches();
    }

    /** The cell as a finite number, or an error that names the line, column and value. */
    public double number(int column) {
      String cell = text(column);
      boolean plain = cell.indexOf(',') < 0 && !decimalCommaSeen;
      double value = plain ? Decimal.parse(cell) : Double.NaN;
      if (Double.isNaN(value)) {
        value = Decimal.parse(withDecimalPoint(cell, column));
      }
      if (Double.isNaN(value)) {
        throw error(
            "column " + (column + 1) + ": expected a number, found " + InputException.quote(cell));
      }
      return value;
    }

    /** A fault on this line. */
    public InputException error(String cause) {
      return converted ? InputException.in(file, cause) : InputException.at(file, line, cause);
    }

    private String withDecimalPoint(String cell, int column) {
      if (GROUPED_WITH_FRACTION.matcher(cell).matches()) {
        int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        return cell.substring(0, mark).replaceAll("[., ']", "") + "." + cell.substring(mark + 1);
      }
      if (!GROUPED.matcher(cell).matches()) {
        return cell.replace(',', '.');
      }
      if (decimalPointSeen == decimalCommaSeen) {
        throw error(
            "column "
                + (column + 1)
                + ": in "
                + InputException.quote(cell)
                + " the mark could be decimal or for thousands; save the file with decimal points and no thousands separators");
      }
      return decimalCommaSeen ? cell.replace(".", "").replace(',', '.') : cell.replace(",", "");
    }
  }
}
