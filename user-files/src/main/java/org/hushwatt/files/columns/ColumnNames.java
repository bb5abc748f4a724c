package org.hushwatt.files.columns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;

/** Splits headings into words, and finds the columns that a user names. */
public final class ColumnNames {
  private static final int LONGEST_HEADING = 200;
  private static final int MOST_LISTED = 12;
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern UNIT_HUMP = Pattern.compile("(?<!\\p{Ll})dB");
  private static final Pattern NOT_LETTERS = Pattern.compile("\\P{L}+");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(|-+|–|—|#|%|°.?|deg.*|db[mi]?|lin(ear)?|[mnuµ]?s|sec|utc|[kmg]?hz|[km]?m|m/s"
              + "|[kmuµ]?(wh?|v|a|j)(/.*)?|volts|m?ah|va|[hk]?pa|mbar|c|bytes?|n/a|none"
              + "|ts|rn|avg|smp|max|min|tot|hh:.*|yyyy.*|(dd?|mm?)[./].*yy.*|\\w+/\\w+ \\([-+].*)[)\\]]?");

  private ColumnNames() {}

  /** Whether a row holds mostly units, or what loggers write in their place, such as Avg. */
  public static boolean areUnits(List<String> cells) {
    return 3 * cells.stream().filter(UNIT.asMatchPredicate()).count() >= 2L * cells.size();
  }

  /** Each heading followed by the unit that is written under it. */
  public static List<String> withUnits(List<String> headings, List<String> units) {
    List<String> joined = new ArrayList<>(headings);
    for (int i = 0; i < Math.min(joined.size(), units.size()); i++) {
      if (!units.get(i).matches("[-–—#]*")) {
        joined.set(i, (joined.get(i) + " " + units.get(i)).strip());
      }
    }
    return joined;
  }

  /** Finds any of the alternatives, but not within a longer word. */
  public static Pattern anyWord(String alternatives) {
    return Pattern.compile("(?<!\\p{L})(?:" + alternatives + ")(?!\\p{L})");
  }

  /** The words of a heading in lower case, without its numbers: gatewayId2 has gateway and id. */
  public static List<String> words(String heading) {
    String start = heading.substring(0, Math.min(heading.length(), LONGEST_HEADING));
    String spaced = CAMEL_HUMP.matcher(UNIT_HUMP.matcher(start).replaceAll(" db")).replaceAll(" ");
    return NOT_LETTERS
        .splitAsStream(spaced.toLowerCase(Locale.ROOT))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /**
   * The columns with these names, in the order of the names. A name is a heading, a heading without
   * its unit, the start of several followed by {@code *}, a column's number from 1, or several of
   * those with commas between them.
   *
   * @param headings blank for a column that has none
   * @param plain gives the spellings of one heading the same text
   */
  public static List<Integer> find(
      Path file, List<String> headings, List<String> names, UnaryOperator<String> plain) {
    List<String> known = headings.stream().map(plain).toList();
    List<Integer> columns = new ArrayList<>();
    for (String name : names) {
      boolean whole = !matching(known, plain.apply(name)).isEmpty();
      for (String part : whole ? new String[] {name} : name.split(",", -1)) {
        List<Integer> found = matching(known, plain.apply(part));
        if (found.isEmpty()) {
          throw InputException.in(
              file, "no column is headed " + InputException.quote(part) + listed(headings));
        }
        if (found.size() > 1 && !part.endsWith("*")) {
          throw InputException.in(
              file,
              "columns %d and %d are both headed %s; set column (--column) to the number of one"
                  .formatted(found.get(0) + 1, found.get(1) + 1, InputException.quote(part)));
        }
        columns.addAll(found);
      }
    }
    return columns.stream().distinct().toList();
  }

  /** The headings in brackets, to end a message with; nothing if there are none. */
  public static String listed(List<String> headings) {
    List<String> written = headings.stream().filter(heading -> !heading.isEmpty()).toList();
    return written.isEmpty() ? "" : " (the headings are " + quoted(written) + ")";
  }

  /** The first few texts in quotes, with commas between them. */
  public static String quoted(List<String> texts) {
    return texts.stream()
            .limit(MOST_LISTED)
            .map(InputException::quote)
            .collect(Collectors.joining(", "))
        + (texts.size() > MOST_LISTED ? ", ..." : "");
  }

  private static List<Integer> matching(List<String> known, String name) {
    if (name.isEmpty()) {
      return List.of();
    }
    List<Integer> found = where(known, name::equals);
    if (found.isEmpty() && name.endsWith("*")) {
      found = where(known, heading -> heading.startsWith(name.substring(0, name.length() - 1)));
    }
    if (found.isEmpty()) {
      found = where(known, heading -> heading.replaceFirst(" ?[(\\[].*", "").equals(name));
    }
    if (found.isEmpty()) {
      found = where(known, heading -> heading.startsWith(name + " "));
    }
    if (found.isEmpty() && name.matches("[1-9]\\d{0,4}")) {
      int column = Integer.parseInt(name) - 1;
      found = column < known.size() ? List.of(column) : found;
    }
    return found;
  }

  private static List<Integer> where(List<String> known, Predicate<String> test) {
    return IntStream.range(0, known.size()).filter(i -> test.test(known.get(i))).boxed().toList();
  }
}
