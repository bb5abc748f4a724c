package org.hushwatt.weather.sheet;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.files.columns.SeriesChoice;
import org.hushwatt.files.columns.SourceColumns;
import org.hushwatt.weather.calendar.Stamp;
import org.hushwatt.weather.calendar.TimeColumns;
import org.hushwatt.weather.calendar.Year;

/** Picks one device's rows from a log that has a column of devices, such as {@code entity_id}. */
final class DeviceChoice {
  private static final int MAX_DEVICES = 100;

  private final List<Integer> columns;
  private final SeriesChoice choice;
  private final String name;
  private Row first;

  /** The first and the last time of one device's rows. */
  private record Span(double from, double to) {}

  DeviceChoice(
      Sheet sheet, Row start, List<String> headings, TimeColumns time, WeatherOptions options) {
    Supplier<Stream<Row>> rows =
        () -> sheet.rows().filter(row -> row.line() >= start.line() && time.read(row) != null);
    columns = SourceColumns.in(headings, rows.get().map(Row::cells), false);
    choice = new SeriesChoice(headings, columns, options.device());
    first = start;
    if (!choice.isNeeded()) {
      name = "";
      return;
    }
    // Most logs have one device, and that can be seen without reading every stamp.
    if (options.device() == null
        && sheet
            .rows()
            .filter(row -> row.line() > start.line())
            .allMatch(row -> columns.stream().allMatch(i -> row.text(i).equals(start.text(i))))) {
      choice.take(start.cells());
      name = choice.requireOne(sheet.file(), "device");
      return;
    }
    Map<List<String>, Span> spans = new HashMap<>();
    rows.get()
        .filter(row -> choice.take(row.cells()))
        .forEachOrdered(
            row -> {
              first = spans.isEmpty() ? row : first;
              double at = order(Objects.requireNonNull(time.read(row)));
              if (spans.size() < MAX_DEVICES) {
                spans.merge(
                    choice.keyOf(row.cells()),
                    new Span(at, at),
                    (a, b) -> new Span(Math.min(a.from, at), Math.max(a.to, at)));
              }
            });
    choice.requireFound(sheet.file(), "device");
    // A logger that was replaced leaves one record. Home Assistant's entities never do.
    boolean replaced =
        spans.size() > 1
            && followOneAnother(spans.values())
            && FileHead.column(headings, "entity_?id") < 0;
    name = replaced ? "" : choice.requireOne(sheet.file(), "device");
  }

  String name() {
    return name;
  }

  List<Integer> columns() {
    return columns;
  }

  Row first() {
    return first;
  }

  boolean includes(Row row) {
    return choice.isChosen(row.cells());
  }

  private static boolean followOneAnother(Collection<Span> spans) {
    List<Span> sorted = spans.stream().sorted(Comparator.comparingDouble(Span::from)).toList();
    return spans.size() < MAX_DEVICES
        && IntStream.range(1, sorted.size())
            .allMatch(i -> sorted.get(i).from > sorted.get(i - 1).to);
  }

  /** Rises with time if the month comes first. If the day does, spans only seem longer. */
  private static double order(Stamp stamp) {
    return ((stamp.year() * 32.0 + stamp.first()) * 32 + stamp.second()) * Year.DAY_SECONDS
        + stamp.seconds();
  }
}
