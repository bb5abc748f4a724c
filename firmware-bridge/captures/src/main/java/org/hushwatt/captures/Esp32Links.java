package org.hushwatt.captures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.columns.SeriesChoice;
import org.hushwatt.files.columns.SourceColumns;
import org.jspecify.annotations.Nullable;

/**
 * Keeps apart the links of an ESP32 log. Every ESP32 overhears other senders, so those need no
 * choice. Several receivers, in a file that was merged from their logs, do.
 */
final class Esp32Links {
  private static final Pattern LIST = Pattern.compile("\\[[^\\[\\]]*]");

  private final SeriesChoice wanted;
  private final SeriesChoice receivers;
  private final char separator;
  private final int senderColumn;
  private final boolean needsCells;

  Esp32Links(List<String> lines, @Nullable String link) {
    String header =
        lines.stream().filter(line -> !Esp32Columns.names(line).isEmpty()).findFirst().orElse("");
    separator = Esp32Fields.findSeparator(header, 0, header.length());
    List<String> headings = new ArrayList<>(Esp32Columns.names(header));
    if (!headings.contains("mac")) {
      headings.add("mac");
    }
    senderColumn = headings.indexOf("mac");
    List<Integer> others =
        SourceColumns.in(headings, lines.stream().map(this::cells), false).stream()
            .filter(column -> column != senderColumn)
            .toList();
    wanted =
        new SeriesChoice(
            headings, Stream.concat(Stream.of(senderColumn), others.stream()).toList(), link);
    receivers = new SeriesChoice(headings, wanted.isNeeded() ? others : List.of(), null);
    needsCells = !others.isEmpty() || (link != null && link.contains("="));
  }

  /** Counts a record, and says whether it is of the chosen link. */
  boolean take(String sender, String line) {
    List<String> cells = new ArrayList<>(needsCells ? cells(line) : List.of());
    while (cells.size() <= senderColumn) {
      cells.add("");
    }
    cells.set(senderColumn, sender);
    return wanted.take(cells) && receivers.take(cells);
  }

  /** The receiver's name; empty if the file gives none. */
  String requireOneReceiver(Path file) {
    wanted.requireFound(file, "link");
    return receivers.requireOne(file, "link");
  }

  private List<String> cells(String line) {
    return Sheet.split(LIST.matcher(line).replaceAll("list"), separator);
  }
}
