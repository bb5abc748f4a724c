package org.hushwatt.captures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hushwatt.files.InputException;
import org.hushwatt.files.columns.ColumnNames;
import org.jspecify.annotations.Nullable;

/** Reads a file of ESP32 records, tidy or as it came off the serial port, and keeps one class. */
final class Esp32Log {
  private static final String OTHER_TEXT = "boot text, or the tail of a cut line";
  private static final String OTHER_CLASS = "another class of packet (sender, mode or length)";

  private static final int SHORTEST_RECORD = 150;

  private record PacketClass(String sender, Esp32Layout layout, GainRows rows) {}

  private final Path file;
  private final Esp32Packet packet = new Esp32Packet(true);
  private final Esp32Links links;
  private List<String> headings = List.of();
  private final Map<Long, PacketClass> classes = new LinkedHashMap<>();
  private final Map<String, Integer> skipped = new HashMap<>();
  private final Map<String, Integer> firstLine = new HashMap<>();
  private @Nullable Esp32Columns columns;
  private boolean rearranged;
  private char separator = ',';
  private boolean fromCsiTool;
  private int partialHeader;

  private Esp32Log(Path file, Esp32Links links) {
    this.links = links;
    this.file = file;
  }

  static boolean recognises(List<String> lines) {
    return lines.stream()
        .anyMatch(
            line ->
                (line.indexOf('[') >= 0 && line.lastIndexOf('[') > markOrEnd(line, 0))
                    || (line.length() - markOrEnd(line, 0) > SHORTEST_RECORD
                        && line.contains(Esp32Fields.MARK))
                    || !Esp32Columns.names(line).isEmpty());
  }

  static Capture read(Path file, List<String> lines, CaptureOptions options) {
    if (!options.columns().isEmpty() || options.unit() != null) {
      throw InputException.in(
          file, "is an ESP32 capture, whose columns and unit are fixed; leave out column and unit");
    }
    Esp32Log log = new Esp32Log(file, new Esp32Links(lines, options.link()));
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).chars().allMatch(c -> c <= ' ' || ",;\"".indexOf(c) >= 0)) {
        log.take(lines.get(i), i + 1);
      }
    }
    return log.mainClass();
  }

  private void take(String written, int number) {
    List<String> names = Esp32Columns.names(written);
    String line = names.isEmpty() ? Esp32Lists.bracketed(written, headings, separator) : written;
    if (!names.isEmpty()) {
      header(names, number);
      separator = Esp32Fields.findSeparator(line, 0, line.length());
    } else if (columns != null && rearranged && line.indexOf('[') >= 0) {
      keep(packet.read(line, separator, columns), line, number);
    } else if (markOrEnd(line, 0) == line.length()) {
      boolean unmarkedRecord = columns != null && packet.read(line, separator, columns) == null;
      keep(unmarkedRecord ? null : OTHER_TEXT, line, number);
    } else {
      // A line that was cut runs straight into the next record.
      for (int start = markOrEnd(line, 0); start < line.length(); ) {
        int end = markOrEnd(line, start + 1);
        keep(packet.read(line, start, end), line, number);
        start = end;
      }
    }
  }

  private void header(List<String> names, int number) {
    Esp32Columns named = Esp32Columns.named(names);
    boolean wifi6 =
        !names.contains("sig_mode") && (names.contains("fft_gain") || names.contains("sig_len"));
    // A header that lost some of itself on the serial line says nothing about what follows.
    boolean whole = (named.secondaryChannel() >= 0 || wifi6) && named.noiseFloor() >= 0;
    headings = whole ? names : List.of();
    boolean marked =
        names.stream().limit(Math.max(0, named.mac())).anyMatch(n -> n.endsWith("type"));
    columns = whole ? named : null;
    rearranged = !(named.isStock() && marked);
    fromCsiTool = names.contains("csi_data");
    if (!whole) {
      partialHeader = number;
    }
  }

  private void keep(@Nullable String fault, String line, int number) {
    if (fault == null && !links.take(packet.sender(), line)) {
      skipped.merge(Capture.OTHER_LINK, 1, Integer::sum);
    } else if (fault == null) {
      classes
          .computeIfAbsent(
              packet.kind(),
              kind ->
                  new PacketClass(
                      packet.sender(), packet.layout(), new GainRows(packet.gains().length)))
          .rows
          .add(packet.gains());
      fromCsiTool = columns == null ? packet.fromCsiTool() : fromCsiTool;
    } else {
      skipped.merge(fault, 1, Integer::sum);
      firstLine.putIfAbsent(fault, number);
    }
  }

  private Capture mainClass() {
    if (classes.isEmpty() && !skipped.containsKey(Capture.OTHER_LINK)) {
      throw nothingUsable();
    }
    String receiver = links.requireOneReceiver(file);
    PacketClass main =
        Collections.max(classes.values(), Comparator.comparingInt(each -> each.rows.size()));
    int packets = main.rows.size();
    int others = classes.values().stream().mapToInt(each -> each.rows.size()).sum() - packets;
    if (others > 0) {
      skipped.put(OTHER_CLASS, others);
    }
    int lost =
        skipped.values().stream().mapToInt(n -> n).sum()
            - skipped.getOrDefault(OTHER_TEXT, 0)
            - skipped.getOrDefault(Capture.OTHER_LINK, 0);
    List<String> warnings = new ArrayList<>();
    if (lost >= packets) {
      warnings.add(
          "only %d of %d records are whole and of the commonest class; check that they are from the link you mean"
              .formatted(packets, lost + packets));
    }
    List<String> rivals =
        classes.values().stream()
            .filter(each -> !each.sender.equals(main.sender) && 4 * each.rows.size() >= packets)
            .map(PacketClass::sender)
            .distinct()
            .toList();
    if (!rivals.isEmpty()) {
      warnings.add(
          "read the commonest sender, %s; many packets are from %s (set link to choose)"
              .formatted(InputException.quote(main.sender), ColumnNames.quoted(rivals)));
    }
    Capture.Source source =
        new Capture.Source(
            fromCsiTool ? "ESP32-CSI-Tool" : main.layout.format(),
            "the pairs of " + main.layout.field() + ", scaled to rssi - noise_floor",
            receiver.isEmpty() ? main.sender : main.sender + "," + receiver);
    return new Capture(source, main.rows, PacketMarks.unmarked(file, packets), skipped, warnings);
  }

  private InputException nothingUsable() {
    skipped.remove(OTHER_TEXT);
    if (partialHeader > 0) {
      return InputException.at(
          file,
          partialHeader,
          "an ESP32 capture needs the columns noise_floor, for the level, and secondary_channel, for the order of the sub-carriers; add whichever is missing");
    }
    if (skipped.isEmpty()) {
      return InputException.in(file, "holds an ESP32 header but no packets");
    }
    String commonest = Collections.max(skipped.entrySet(), Map.Entry.comparingByValue()).getKey();
    return InputException.at(
        file,
        firstLine.getOrDefault(commonest, 1),
        "no usable packet in the file; this record, like most: " + commonest);
  }

  private static int markOrEnd(String line, int from) {
    int mark = Esp32Fields.findMark(line, from);
    return mark < 0 ? line.length() : mark;
  }
}
