package org.hushwatt.weather.sheet;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.calendar.StampText;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/**
 * The download from Home Assistant's energy dashboard: a row for each meter, and a column for the
 * energy of each period. The solar meters are added up.
 */
final class HomeAssistantEnergyFormat implements WeatherFormat {
  private static final List<String> LEAD = List.of("entity_id", "type", "unit");
  private static final String SOLAR = "solar_production";

  @Override
  public @Nullable Preamble preamble(FileHead head) {
    return head.timeHeading().equals("period_start") && head.column(SOLAR + "_of_.*") >= 0
        ? new Preamble("Home Assistant energy", head.position(), null, StampAt.START)
        : null;
  }

  /** Without the meter's name, whose "total" or "today" would suggest a running total. */
  @Override
  public String describe(String heading, FileHead head) {
    return heading.replaceFirst(" of \\S+", "");
  }

  @Override
  public List<String> columns(FileHead head) {
    return head.headings().subList(1, head.headings().size());
  }

  @Override
  public Sheet prepare(Sheet sheet, List<Row> top) {
    Row times =
        top.stream()
            .filter(row -> Collections.indexOfSubList(row.cells(), LEAD) == 0)
            .findFirst()
            .orElse(null);
    if (times == null || StampText.date(times.text(LEAD.size())) == null) {
      return sheet;
    }
    List<Row> meters = top.stream().filter(row -> row.text(1).equals(SOLAR)).toList();
    if (meters.isEmpty()) {
      throw InputException.in(
          sheet.file(), "is from Home Assistant's energy dashboard, but has no row of " + SOLAR);
    }
    Stream<String> headings =
        meters.stream().map(row -> SOLAR + " of " + row.text(0) + " (" + row.text(2) + ")");
    Stream<List<String>> periods =
        IntStream.range(LEAD.size(), times.size())
            .mapToObj(
                i ->
                    Stream.concat(Stream.of(times), meters.stream())
                        .map(row -> row.text(i))
                        .toList());
    return Sheet.ofCells(
        sheet.file(),
        Stream.concat(
            Stream.of(Stream.concat(Stream.of("period_start"), headings).toList()), periods));
  }
}
