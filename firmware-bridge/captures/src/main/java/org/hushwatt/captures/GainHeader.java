package org.hushwatt.captures;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.captures.GainHeading.Kind;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.files.columns.ColumnNames;

/**
 * The top of a sheet of gains.
 *
 * @param above every row before the data
 * @param titles those of them that are neither headings nor units
 * @param headings with their units; none if the sheet has no header
 * @param first the first row of data
 */
record GainHeader(List<Row> above, List<Row> titles, List<String> headings, Row first) {
  private static final int MAX_TITLES = 100;

  static GainHeader of(Sheet sheet) {
    List<Row> above = new ArrayList<>();
    for (Row row : sheet) {
      if (!isNumbering(row) && (isUnderSnr(above, row) || GainCells.isData(row))) {
        return of(above, row);
      }
      above.add(row);
      if (above.size() > MAX_TITLES) {
        break;
      }
    }
    throw InputException.in(
        sheet.file(),
        "no channel data found; expected ESP32 lines that start with CSI_DATA, or rows of gains");
  }

  int width() {
    return Math.max(first.size(), headings.size());
  }

  private static GainHeader of(List<Row> above, Row first) {
    int last = above.size() - 1;
    boolean units =
        last > 0
            && ColumnNames.areUnits(above.get(last).cells())
            && !names(above.get(last - 1), first).isEmpty()
            && (above.get(last).size() > 1 || first.size() == 1);
    int named = units ? last - 1 : last;
    List<String> headings =
        ColumnNames.withUnits(
            named < 0 ? List.of() : names(above.get(named), first),
            units ? above.get(last).cells() : List.of());
    return new GainHeader(
        above, headings.isEmpty() ? above : above.subList(0, named), headings, first);
  }

  /** The row as headings for this data; none if it is a title. */
  private static List<String> names(Row row, Row first) {
    List<String> names = new ArrayList<>(row.cells());
    if (GainCells.isComment(row) || (row.text(0).equals("#") && row.size() == first.size() + 1)) {
      // NumPy writes its header as a comment.
      names.set(0, names.get(0).replaceFirst("^# ?", ""));
      names.remove("");
      boolean prose = names.stream().anyMatch(name -> name.matches("[^(\\[]* [^(\\[].*"));
      return prose || names.size() != first.size() || names.size() == 1 ? List.of() : names;
    }
    // A data frame's index has no heading, and may have been moved to the end.
    if (row.size() > 1 && row.size() == first.size() - 1 && row.endsInEmptyCell()) {
      names.add("");
    }
    return names.size() >= first.size() ? names : List.of();
  }

  /** A log may have more text than numbers in a row. */
  private static boolean isUnderSnr(List<Row> above, Row row) {
    if (above.isEmpty() || GainCells.isComment(row)) {
      return false;
    }
    Row header = above.get(above.size() - 1);
    return header.size() > 1
        && header.size() + (header.endsInEmptyCell() ? 1 : 0) >= row.size()
        && (row.cells().stream().anyMatch(cell -> cell.chars().anyMatch(Character::isDigit))
            || (row.cells().stream().allMatch(GainCells::isLost)
                && !ColumnNames.areUnits(row.cells())))
        && IntStream.range(0, header.size())
            .filter(i -> row.isNumber(i) || GainCells.hasNoValue(row.text(i)))
            .anyMatch(i -> GainHeading.of(i, header.text(i)).kind() == Kind.SNR);
  }

  /**
   * Whether the row numbers the columns: 0, 1, 2… as data-frame libraries do, or a heading such as
   * "time" and then rising numbers.
   */
  private static boolean isNumbering(Row row) {
    int from = row.text(0).isEmpty() ? 1 : 0;
    boolean afterTime =
        row.text(0).matches("\\p{L}\\D*")
            && GainHeading.of(0, row.text(0)).kind() == Kind.BOOKKEEPING;
    return row.size() > 2
        && (IntStream.range(from, row.size())
                .allMatch(i -> row.text(i).equals(Integer.toString(i - from)))
            || (afterTime
                && IntStream.range(1, row.size()).allMatch(i -> row.text(i).matches("-?\\d+"))
                && IntStream.range(2, row.size())
                    .allMatch(i -> row.number(i) > row.number(i - 1))));
  }
}
