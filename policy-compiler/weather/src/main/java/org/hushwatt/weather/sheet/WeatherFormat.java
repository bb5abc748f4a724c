package org.hushwatt.weather.sheet;

import java.util.List;
import java.util.stream.Stream;
import org.hushwatt.files.JsonTree;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.jspecify.annotations.Nullable;

/** What is particular to one kind of weather file. Only {@link #preamble} has to be written. */
interface WeatherFormat {
  /** What the top of the file says; null if the file is of another kind. */
  @Nullable Preamble preamble(FileHead head);

  /** The heading as it would be if it said what the column holds, and in which unit. */
  default String describe(String heading, FileHead head) {
    return heading;
  }

  /** The columns to add up if the user names none; none to go by the headings. */
  default List<String> columns(FileHead head) {
    return List.of();
  }

  /** Whether a row is written only when the value changes, and holds until the next. */
  default boolean logsChanges() {
    return false;
  }

  /** The rows of this kind's CSV for a file in JSON; none if the JSON is of another kind. */
  default Stream<List<String>> rows(JsonTree json) {
    return Stream.empty();
  }

  /** Called on every file before it is read, to cut it to one table or to refuse it. */
  default Sheet prepare(Sheet sheet, List<Row> top) {
    return sheet;
  }
}
