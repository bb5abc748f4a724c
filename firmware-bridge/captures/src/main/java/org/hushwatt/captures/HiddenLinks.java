package org.hushwatt.captures;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.files.columns.SeriesChoice;

/**
 * Notices a column of labels, under a heading that is not known, that seems to tell links apart.
 */
final class HiddenLinks {
  private static final int MAX_COLUMNS = 20;
  private static final int MAX_LABELS = 20;
  private static final int FEWEST_PACKETS = 10;
  private static final double APART_DB = 6;

  private final List<String> headings;
  private final Map<Integer, Map<String, DoubleSummaryStatistics>> labels = new LinkedHashMap<>();

  HiddenLinks(GainHeader header, SeriesChoice links, GainColumns gains) {
    headings = header.headings();
    IntStream.range(0, headings.size())
        .filter(i -> !links.isKey(i) && !gains.indices().contains(i))
        // Beside a named SNR, a whole number may be a label too.
        .filter(
            i ->
                !GainCells.isGain(header.first(), i)
                    || (gains.kind() == GainHeading.Kind.SNR
                        && header.first().text(i).matches("\\d+")))
        .filter(i -> GainHeading.of(i, headings.get(i)).kind() == GainHeading.Kind.UNKNOWN)
        .limit(MAX_COLUMNS)
        .forEach(i -> labels.put(i, new HashMap<>()));
  }

  /** {@code value} is the row's first gain, as it is written. */
  void add(Row row, double value) {
    labels.forEach(
        (column, values) ->
            values
                .computeIfAbsent(row.text(column), label -> new DoubleSummaryStatistics())
                .accept(value));
    labels.values().removeIf(values -> values.size() > MAX_LABELS);
  }

  /** For values in dB. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    labels.forEach(
        (column, values) -> {
          DoubleSummaryStatistics means =
              values.values().stream()
                  .filter(each -> each.getCount() >= FEWEST_PACKETS)
                  .mapToDouble(DoubleSummaryStatistics::getAverage)
                  .summaryStatistics();
          if (means.getMax() - means.getMin() > APART_DB) {
            warnings.add(
                "the SNR differs by %s dB between the values of %s; if they are different links, set link to heading=value"
                    .formatted(
                        Decimal.format(means.getMax() - means.getMin(), 2),
                        InputException.quote(headings.get(column))));
          }
        });
    return warnings;
  }
}
