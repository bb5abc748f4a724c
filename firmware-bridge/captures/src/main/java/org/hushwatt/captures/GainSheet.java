package org.hushwatt.captures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hushwatt.captures.CaptureOptions.GainUnit;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.files.columns.ColumnNames;
import org.hushwatt.files.columns.SeriesChoice;
import org.hushwatt.files.columns.SourceColumns;

/** Reads one link from a sheet with a row for each packet and a column for each sub-carrier. */
final class GainSheet {
  /** The row that stands for a line which could not be turned into cells. */
  static final String DAMAGED_ROW = "# damaged";

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand )?(total|sum|mean|average|avg|median|min|max|std|count)s?:?");

  /** Beside an RSSI, an SNR below this is a logger's code for a lost packet. In dB. */
  private static final double LOST_BELOW = -60;

  /** So is an RSSI this low, in dBm, beside an SNR of 0. */
  private static final double LOST_RSSI = -200;

  private final Sheet sheet;
  private final GainHeader header;
  private final SeriesChoice links;
  private final GainColumns columns;
  private final List<Integer> indices;
  private final List<Integer> textColumns;
  private final int receivedPower;
  private final GainValues values;
  private final HiddenLinks hiddenLinks;
  private final PacketMarks marks;
  private final Map<String, Integer> skipped = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  private GainSheet(Sheet sheet, CaptureOptions options) {
    this.sheet = sheet;
    header = GainHeader.of(sheet);
    List<Integer> keys = SourceColumns.in(header.headings(), rows().map(Row::cells), true);
    links = new SeriesChoice(header.headings(), keys, options.link());
    columns = new GainColumns(sheet.file(), header, keys, options, warnings);
    indices = columns.indices();
    textColumns = columns.textColumns();
    receivedPower = indices.size() == 1 ? columns.receivedPower() : -1;
    hiddenLinks = new HiddenLinks(header, links, columns);
    marks = new PacketMarks(sheet.file(), header.headings());
    values = new GainValues(sheet.file(), columns, options, warnings);
  }

  static Capture read(Sheet sheet, String format, CaptureOptions options) {
    return new GainSheet(sheet, options).capture(format, options);
  }

  private Stream<Row> rows() {
    return sheet.rows().dropWhile(row -> row.line() < header.first().line());
  }

  private Capture capture(String format, CaptureOptions options) {
    int titles = header.headings().isEmpty() ? header.titles().size() - 1 : header.titles().size();
    if (titles > 0) {
      skipped.put("title above the header", titles);
    }
    for (Iterator<Row> rows = rows().iterator(); rows.hasNext(); ) {
      Row row = rows.next();
      take(row, !rows.hasNext());
    }
    String link = links.requireOne(sheet.file(), "link");
    if (values.packets() == 0) {
      throw InputException.in(sheet.file(), "no row has a value under " + described());
    }
    int lost = skipped.getOrDefault(Capture.LOST, 0);
    if (20L * lost > lost + values.packets()) {
      warnings.add(
          "%d of %d packets were lost; the figures are of the others, so the link is worse than they show"
              .formatted(lost, lost + values.packets()));
    }
    if (header.headings().isEmpty() && options.columns().isEmpty()) {
      values.dropCounter();
    }
    GainUnit unit = values.settleUnit();
    GainRows gains = values.toGains(unit);
    boolean decibels = unit == GainUnit.DECIBELS;
    if (decibels && !link.equals("all")) {
      warnings.addAll(hiddenLinks.warnings());
    }
    Capture.Source source =
        new Capture.Source(
            format.equals("CSV") ? format + (decibels ? " in dB" : " of linear gains") : format,
            (header.headings().isEmpty()
                    ? gains.width() + " of the " + header.width() + " unheaded columns"
                    : described())
                + (decibels ? ", as SNR in dB" : ", as linear SNR"),
            link);
    return new Capture(source, gains, marks, skipped, warnings);
  }

  private void take(Row row, boolean last) {
    if (row.text(0).equals(DAMAGED_ROW)) {
      skip("cut or garbled");
    } else if (GainCells.isComment(row) || repeatsHeader(row)) {
      skip("comment or repeated header");
    } else if (isSummary(row)) {
      skip("total or other summary");
    } else if (last
        && values.packets() > 1
        && (row.size() <= Collections.max(indices)
            || (row.size() == 1 && !GainCells.isData(row)))) {
      skip("last line cut short, or not data");
    } else if (isLost(row)) {
      // A row for a lost packet may name no gateway, which does not make it a link.
      boolean chosen = links.isChosen(row.cells());
      if (chosen) {
        marks.addLost();
      }
      skip(chosen ? Capture.LOST : Capture.OTHER_LINK);
    } else if (links.take(row.cells())) {
      requireAligned(row);
      hiddenLinks.add(row, values.add(row));
      marks.add(row);
    } else {
      skip(Capture.OTHER_LINK);
    }
  }

  private void skip(String reason) {
    skipped.merge(reason, 1, Integer::sum);
  }

  private boolean repeatsHeader(Row row) {
    return !GainCells.isGain(row, indices.get(0))
        && header.above().stream().anyMatch(above -> above.cells().equals(row.cells()));
  }

  /** A device may be called "Max". */
  private boolean isSummary(Row row) {
    return SUMMARY.matcher(row.text(0)).matches() && !links.isKey(0);
  }

  private boolean isLost(Row row) {
    // In a bare list of gains, a NaN is more likely a fault in what computed them.
    if (columns.kind() != GainHeading.Kind.SNR && header.width() == indices.size()) {
      return false;
    }
    if (indices.stream().allMatch(column -> GainCells.isLost(row.text(column)))) {
      return true;
    }
    if (receivedPower < 0) {
      return false;
    }
    double snr = Decimal.parse(row.text(indices.get(0)).replace(',', '.'));
    double rssi = Decimal.parse(row.text(receivedPower).replace(',', '.'));
    // A logger may put one code, such as 0 or -1, in both columns.
    return snr < LOST_BELOW || (snr == 0 && rssi <= LOST_RSSI) || (snr == rssi && snr <= 0);
  }

  private void requireAligned(Row row) {
    if (row.size() > header.width()) {
      throw row.error(row.size() + " cells; expected " + header.width() + " as above");
    }
    for (int column : textColumns) {
      if (GainCells.isGain(row, column)) {
        throw row.error(
            "column "
                + (column + 1)
                + " has a number here but none in the first row; mend that row, or set column (--column)");
      }
    }
  }

  private String described() {
    List<String> names = columns.headings();
    return names.size() <= 3
        ? ColumnNames.quoted(names)
        : InputException.quote(names.get(0))
            + " to "
            + InputException.quote(names.get(names.size() - 1));
  }
}
