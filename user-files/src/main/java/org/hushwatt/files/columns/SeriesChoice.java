package org.hushwatt.files.columns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Picks the rows of one device or link from a log that may hold several. The user gives a name, or
 * {@code heading=value} for any column, or several of those with commas between them, or {@code
 * all}.
 */
public final class SeriesChoice {
  private static final int MAX_SERIES = 10_000;
  private static final int MOST_LISTED = 20;

  /** A value in one of the key columns, counted from 0; in any of them if that is -1. */
  private record Condition(int key, String value) {}

  private final List<String> headings;
  private final List<Integer> keys;
  private final @Nullable String wanted;
  private final boolean all;
  private final List<Condition> conditions = new ArrayList<>();
  private final Map<List<String>, Integer> rows = new LinkedHashMap<>();
  private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** {@code keyColumns} are those whose values tell one series from another. */
  public SeriesChoice(List<String> headings, List<Integer> keyColumns, @Nullable String wanted) {
    this.headings = headings;
    this.keys = new ArrayList<>(keyColumns);
    this.wanted = wanted;
    this.all = "all".equalsIgnoreCase(wanted);
    if (wanted != null && !all) {
      for (String part : wanted.split(",", -1)) {
        conditions.add(condition(part));
      }
    }
  }

  /** Whether there is anything to tell rows apart by, or to look for. */
  public boolean isNeeded() {
    return !all && !(keys.isEmpty() && conditions.isEmpty());
  }

  public boolean isKey(int column) {
    return keys.contains(column);
  }

  /** The values that name the row's series. */
  public List<String> keyOf(List<String> cells) {
    return keys.stream()
        .map(
            column ->
                column < cells.size() ? firstSpelling(cells.get(column).replace(',', ' ')) : "")
        .toList();
  }

  public boolean isChosen(List<String> cells) {
    return conditions.isEmpty() || matches(keyOf(cells));
  }

  /** Counts a row of data towards its series, and says whether it is of the chosen one. */
  public boolean take(List<String> cells) {
    if (!isNeeded()) {
      return true;
    }
    List<String> key = keyOf(cells);
    boolean chosen = matches(key);
    if (rows.size() < (chosen ? 2 * MAX_SERIES : MAX_SERIES) || rows.containsKey(key)) {
      rows.merge(key, 1, Integer::sum);
    }
    return chosen;
  }

  /** Refuses a choice that no row met. {@code option} is also the word for a series. */
  public void requireFound(Path file, String option) {
    if (wanted == null || all || rows.keySet().stream().anyMatch(this::matches)) {
      return;
    }
    throw InputException.in(
        file,
        "has no "
            + option
            + " "
            + InputException.quote(wanted)
            + (keys.isEmpty() || rows.isEmpty()
                ? "; no column names one, so write it as heading=value"
                    + ColumnNames.listed(headings)
                : "; it has " + listed(rows.keySet())));
  }

  /** The name of the one series that was taken, empty if it has none; a refusal if several were. */
  public String requireOne(Path file, String option) {
    requireFound(file, option);
    List<List<String>> chosen = rows.keySet().stream().filter(this::matches).toList();
    if (chosen.size() > 1) {
      throw InputException.in(
          file,
          "holds %s %ss: %s; set %s (--%s) to one of them"
              .formatted(
                  chosen.size() < MAX_SERIES ? chosen.size() : "at least " + MAX_SERIES,
                  option,
                  listed(chosen),
                  option,
                  option));
    }
    boolean unnamed =
        chosen.isEmpty() || (rows.size() == 1 && String.join("", chosen.get(0)).isEmpty());
    return all ? "all" : unnamed ? "" : name(chosen.get(0), distinguishing());
  }

  /** A choice ignores case, so names that differ only in case must be one series. */
  private String firstSpelling(String name) {
    if (spellings.size() < MAX_SERIES) {
      spellings.putIfAbsent(name, name);
    }
    return spellings.getOrDefault(name, name);
  }

  private Condition condition(String part) {
    int equals = part.indexOf('=');
    for (int column = 0; equals > 0 && column < headings.size(); column++) {
      if (headings.get(column).equalsIgnoreCase(part.substring(0, equals).strip())) {
        if (!keys.contains(column)) {
          keys.add(column);
        }
        return new Condition(keys.indexOf(column), part.substring(equals + 1).strip());
      }
    }
    return new Condition(-1, part.strip());
  }

  private boolean matches(List<String> key) {
    return conditions.stream()
        .allMatch(
            condition ->
                condition.key < 0
                    ? key.stream().anyMatch(condition.value::equalsIgnoreCase)
                    : key.get(condition.key).equalsIgnoreCase(condition.value));
  }

  /** The key columns without those that repeat what the others say. */
  private List<Integer> distinguishing() {
    List<Integer> needed = new ArrayList<>(IntStream.range(0, keys.size()).boxed().toList());
    for (int key = 0; key < keys.size() && needed.size() > 1; key++) {
      List<Integer> fewer = new ArrayList<>(needed);
      fewer.remove(Integer.valueOf(key));
      if (rows.keySet().stream()
              .map(values -> fewer.stream().map(values::get).toList())
              .distinct()
              .count()
          == rows.size()) {
        needed = fewer;
      }
    }
    return needed;
  }

  private String name(List<String> key, List<Integer> needed) {
    if (needed.size() == 1 && !key.get(needed.get(0)).isEmpty()) {
      String value = key.get(needed.get(0));
      if (rows.keySet().stream().filter(other -> other.contains(value)).count() == 1) {
        return value;
      }
    }
    return needed.stream()
        .map(i -> headings.get(keys.get(i)) + "=" + key.get(i))
        .collect(Collectors.joining(","));
  }

  private String listed(Collection<List<String>> series) {
    List<Integer> needed = distinguishing();
    return series.stream()
            .sorted((a, b) -> rows.getOrDefault(b, 0) - rows.getOrDefault(a, 0))
            .limit(MOST_LISTED)
            .map(
                key ->
                    InputException.quote(name(key, needed), 200) + " (" + rows.get(key) + " rows)")
            .collect(Collectors.joining(", "))
        + (series.size() > MOST_LISTED ? ", ..." : "");
  }
}
