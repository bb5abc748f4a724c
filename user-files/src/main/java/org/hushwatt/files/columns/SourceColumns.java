package org.hushwatt.files.columns;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the columns that name the device or gateway of a row. A column that only describes one, as
 * {@code gateway_lat} and {@code device_time} do, is not among them.
 */
public final class SourceColumns {
  private static final String SOURCE =
      "(end)?(device|dev|node|mote)|sensor|sender|transmitter|tracker|tag|beacon|src|mac|bssid|eui"
          + "|gateway|gw|gtw|hotspot|repeater|receiver|anchor|(base)?stations?|dst|dest(ination)?|link|radio"
          + "|entity|inverter|controller|logger|serial|nodo|dispositivo|knoten";
  private static final String NAME = "ids?|eui|uid|name|addr(ess)?|mac|key|no|nr|num|number|index";
  private static final String NEEDS_NAME =
      "source|from|tx|rx|ed|bs|ap|location|plant|site|system|statistic";

  /** Matches a heading's words, joined without spaces. */
  private static final Pattern NAMES_A_SOURCE =
      Pattern.compile(
          "(lora|rx|tx|source|target|best|nearest|serving)?(%s){1,2}(%s){0,2}|(%s|.*(gateway|gt?w|dev|device|node))(%s)"
              .formatted(SOURCE, NAME, NEEDS_NAME, NAME));

  private static final Pattern MAY_NAME_A_SOURCE =
      Pattern.compile("id|name|addr(ess)?|from|to|tx|rx|source|ed|bs|ap");

  private static final int SAMPLED_ROWS = 2000;
  private static final int FEW = 50;

  private SourceColumns() {}

  /**
   * In the order of their headings, so that the order of the columns does not matter.
   *
   * @param rows the cells of the rows of data
   * @param widely whether to include columns such as {@code id}, if a few values repeat in them
   */
  public static List<Integer> in(List<String> headings, Stream<List<String>> rows, boolean widely) {
    List<Integer> found = matching(headings, NAMES_A_SOURCE);
    List<Integer> possible = widely ? matching(headings, MAY_NAME_A_SOURCE) : List.of();
    if (found.isEmpty() && possible.isEmpty()) {
      return found;
    }
    List<List<String>> sample = rows.limit(SAMPLED_ROWS).toList();
    // A LoRaWAN device gets a new address each time it joins.
    boolean lasting =
        found.stream()
            .anyMatch(i -> joined(headings.get(i)).matches("(end)?dev(ice)?(id|eui|name)"));
    return Stream.concat(
            found.stream().filter(i -> !holdsMeasurements(headings.get(i), values(sample, i))),
            possible.stream().filter(i -> repeats(values(sample, i), sample.size())))
        .filter(i -> !lasting || !joined(headings.get(i)).matches("dev(ice)?addr(ess)?"))
        .toList();
  }

  /** A column headed "sensor" may hold the sensor's readings. */
  private static boolean holdsMeasurements(String heading, Set<String> values) {
    return !endsInName(heading)
        && (values.stream().anyMatch(value -> value.matches("-?\\d+[.,]\\d*[1-9]\\d*"))
            || (values.size() > FEW && values.stream().allMatch(value -> value.matches("-?\\d*"))));
  }

  private static boolean endsInName(String heading) {
    return joined(heading).matches(".*(" + NAME + ")");
  }

  private static boolean repeats(Set<String> values, int rows) {
    return values.size() <= Math.min(FEW, rows / 4) && !holdsMeasurements("", values);
  }

  private static Set<String> values(List<List<String>> rows, int column) {
    return rows.stream()
        .map(cells -> column < cells.size() ? cells.get(column) : "")
        .collect(Collectors.toSet());
  }

  private static List<Integer> matching(List<String> headings, Pattern pattern) {
    return IntStream.range(0, headings.size())
        .filter(i -> pattern.matcher(joined(headings.get(i))).matches())
        // "sensor 2" is a column of readings.
        .filter(i -> !headings.get(i).matches(".*\\d\\W*") || endsInName(headings.get(i)))
        .boxed()
        .sorted(Comparator.comparing(i -> joined(headings.get(i))))
        .toList();
  }

  /** JSON that was flattened has headings such as {@code end_device_ids.device_id}. */
  private static String joined(String heading) {
    return String.join("", ColumnNames.words(heading.replaceFirst(".*[./](?=\\p{L})", "")));
  }
}
