package org.hushwatt.weather.sheet;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;

/**
 * The top of a weather file, from which its format is told.
 *
 * @param above the rows before the data
 * @param timeHeading the headings of the columns that hold the time, joined and in lower case
 * @param first the first row of the chosen device
 */
record FileHead(
    Sheet sheet,
    List<Row> above,
    List<String> headings,
    String timeHeading,
    Row first,
    WeatherOptions options,
    List<String> warnings) {

  /** The rows before the data, with spaces between their cells. */
  String text() {
    return above.stream()
        .map(row -> String.join(" ", row.cells()))
        .collect(Collectors.joining("\n"));
  }

  /** The first group of a pattern in {@link #text}; empty if it is not there. */
  String find(String pattern) {
    Matcher found =
        Pattern.compile(pattern, Pattern.CASE_INSENSITIVE | Pattern.MULTILINE).matcher(text());
    return found.find() ? found.group(1) : "";
  }

  boolean mentions(String words) {
    return text().toLowerCase(Locale.ROOT).contains(words);
  }

  /** The first column whose heading matches; -1 if none does. */
  int column(String pattern) {
    return column(headings, pattern);
  }

  /** The first of the cells that matches in lower case and with underscores for spaces, or -1. */
  static int column(List<String> cells, String pattern) {
    return IntStream.range(0, cells.size())
        .filter(i -> cells.get(i).toLowerCase(Locale.ROOT).replace(' ', '_').matches(pattern))
        .findFirst()
        .orElse(-1);
  }

  /** The position that the text labels, as in "Latitude: 45.0". */
  Position position() {
    return Position.labelledIn(text());
  }
}
