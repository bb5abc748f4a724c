package org.hushwatt.captures;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hushwatt.files.InputException;
import org.jspecify.annotations.Nullable;

/** Reads a file of ESP32 records, tidy or as it came off the serial port, and keeps one class. */
final class Esp32Log {
  private static final String OTHER_TEXT = "boot text, or the tail of a cut line";
  private static final String OTHER_CLASS = "another class of packet (sender, mode or length)";

  private final Path file;
  private final Esp32Packet packet = new Esp32Packet();
  private final Map<Long, GainRows> classes = new LinkedHashMap<>();
  private final Map<String, Integer> skipped = new HashMap<>();
  private final Map<String, Integer> firstLine = new HashMap<>();
  private @Nullable Esp32Columns columns;
  private boolean rearranged;
  private char separator = ',';
  private boolean fromCsiTool;
  private int partialHeader;

  private Esp32Log(Path file) {
    this.file = file;
  }

  static boolean recognises(List<String> lines) {
    return lines.stream()
        .anyMatch(
            line ->
                (line.indexOf('[') >= 0 && line.lastIndexOf('[') > markOrEnd(line, 0))
                    || !Esp32Columns.names(line).isEmpty());
  }

  static Capture read(Path file, List<String> lines) {
    Esp32Log log = new Esp32Log(file);
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).chars().allMatch(c -> c <= ' ' || ",;\"".indexOf(c) >= 0)) {
        log.take(lines.get(i), i + 1);
      }
    }
    return log.mainClass();
  }

  private void take(String line, int number) {
    List<String> names = Esp32Columns.names(line);
    if (!names.isEmpty()) {
      header(names, number);
      separator = Esp32Fields.findSeparator(line, 0, line.length());
    } else if (columns != null && rearranged && line.indexOf('[') >= 0) {
      keep(packet.read(line, separator, columns), number);
    } else if (markOrEnd(line, 0) == line.length()) {
      boolean unmarkedRecord = columns != null && packet.read(line, separator, columns) == null;
      keep(unmarkedRecord ? null : OTHER_TEXT, number);
    } else {
      // A line that was cut runs straight into the next record.
      for (int start = markOrEnd(line, 0); start < line.length(); ) {
        int end = markOrEnd(line, start + 1);
        keep(packet.read(line, start, end), number);
        start = end;
      }
    }
  }

  private void header(List<String> names, int number) {
    Esp32Columns named = Esp32Columns.named(names);
    if (named.secondaryChannel() < 0 && names.contains("fft_gain")) {
      throw InputException.at(file, number, "the capture is " + Esp32Packet.WIFI_6);
    }
    // A header that lost some of itself on the serial line says nothing about what follows.
    boolean whole = named.secondaryChannel() >= 0 && named.noiseFloor() >= 0;
    boolean marked =
        names.stream().limit(Math.max(0, named.mac())).anyMatch(n -> n.endsWith("type"));
    columns = whole ? named : null;
    rearranged = !(named.isStock() && marked);
    fromCsiTool = names.contains("csi_data");
    if (!whole) {
      partialHeader = number;
    }
  }

  private void keep(@Nullable String fault, int number) {
    if (fault == null) {
      classes
          .computeIfAbsent(packet.kind(), kind -> new GainRows(Esp32Packet.SUBCARRIERS))
          .add(packet.gains());
      fromCsiTool = columns == null ? packet.fromCsiTool() : fromCsiTool;
    } else {
      skipped.merge(fault, 1, Integer::sum);
      firstLine.putIfAbsent(fault, number);
    }
  }

  private Capture mainClass() {
    if (classes.isEmpty()) {
      throw nothingUsable();
    }
    GainRows main = Collections.max(classes.values(), Comparator.comparingInt(GainRows::size));
    int others = classes.values().stream().mapToInt(GainRows::size).sum() - main.size();
    if (others > 0) {
      skipped.put(OTHER_CLASS, others);
    }
    int lost =
        skipped.values().stream().mapToInt(n -> n).sum() - skipped.getOrDefault(OTHER_TEXT, 0);
    List<String> warnings =
        lost < main.size()
            ? List.of()
            : List.of(
                "only "
                    + main.size()
                    + " of "
                    + (lost + main.size())
                    + " records are whole and of the commonest class; check that they are from the link you mean");
    return new Capture(fromCsiTool ? "ESP32-CSI-Tool" : "esp-csi", main, skipped, warnings);
  }

  private InputException nothingUsable() {
    skipped.remove(OTHER_TEXT);
    if (partialHeader > 0) {
      return InputException.at(
          file,
          partialHeader,
          "an ESP32 capture needs the columns noise_floor and secondary_channel");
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
