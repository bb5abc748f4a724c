package org.hushwatt.captures;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.files.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a record whose list has no brackets: one cell of numbers, one cell of base64 as
 * esp-radar prints it, or a cell for each number.
 */
final class Esp32Lists {
  private static final int FEWEST_VALUES = 52;
  private static final int LONGEST_LINE = 16_384;
  private static final Pattern NUMBERS = Pattern.compile("[-−\\d,; \\t]+");
  private static final Pattern BETWEEN = Pattern.compile("[,; \\t]+");
  private static final Pattern BASE_64 = Pattern.compile("[A-Za-z\\d+/]{68,}={0,2}");

  private Esp32Lists() {}

  /** The line with its list in brackets; the same line if it has brackets or no list. */
  static String bracketed(String line, List<String> headings, char headerSeparator) {
    int mark = Math.max(0, Esp32Fields.findMark(line, 0));
    if (line.length() < 2 * FEWEST_VALUES
        || line.length() > LONGEST_LINE
        || line.indexOf('[', mark) >= 0
        || line.indexOf(']', mark) >= 0) {
      return line;
    }
    char separator =
        headings.isEmpty() ? Esp32Fields.findSeparator(line, mark, line.length()) : headerSeparator;
    List<String> cells = new ArrayList<>(Sheet.split(line, separator));
    cells.replaceAll(cell -> NUMBERS.matcher(cell).matches() ? cell : cell.replace(separator, ' '));
    if (!headings.isEmpty()
        && cells.size() >= headings.size() - 1 + FEWEST_VALUES
        && Esp32Columns.named(headings).data() == headings.size() - 1) {
      List<String> spread = cells.subList(headings.size() - 1, cells.size());
      String joined = String.join(" ", spread);
      spread.clear();
      cells.add(joined);
    }
    for (int i = 0; i < cells.size(); i++) {
      String values = values(cells.get(i));
      if (values != null) {
        cells.set(i, "[" + values + "]");
        return String.join(String.valueOf(separator), cells);
      }
    }
    return line;
  }

  private static @Nullable String values(String cell) {
    if (NUMBERS.matcher(cell).matches()) {
      return BETWEEN.split(cell).length >= FEWEST_VALUES ? cell : null;
    }
    if (cell.length() % 4 != 0 || !BASE_64.matcher(cell).matches()) {
      return null;
    }
    byte[] bytes = Base64.getDecoder().decode(cell);
    return IntStream.range(0, bytes.length)
        .mapToObj(i -> Integer.toString(bytes[i]))
        .collect(Collectors.joining(" "));
  }
}
