package org.hushwatt.captures;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.files.columns.ColumnNames;

/** What tells each packet of a capture from the others, so that two links can be joined. */
final class PacketMarks {
  /** Stands for a blank counter. Protocol buffers leave out one that is 0. */
  private static final long BLANK = 0;

  /** Counters that the sender writes, the surest first. They match a heading's joined words. */
  private static final List<Pattern> COUNTERS =
      List.of(
          Pattern.compile(".*(fcnt(up)?|framecount(er)?)"),
          Pattern.compile(
              "(packet|pkt|frame|message|msg|tx)?(seq(uence)?|counter)(id|no|nr|num|number)?"),
          Pattern.compile("(packet|pkt|frame)(id|no|nr|num|number)?|(message|msg)id"));

  private static final Pattern TIME = Pattern.compile(".*(time|date).*|t|ts|slot|receivedat");
  private static final Pattern WHOLE = Pattern.compile("\\d{1,18}([.,]0*)?");

  final Path file;
  private final int counterColumn;
  private final int[] timeColumns;
  private long[] counters = new long[0];
  private long[] times = new long[0];
  private long[] rows = new long[0];
  private int packets;
  private int sent;
  private boolean counted;

  PacketMarks(Path file, List<String> headings) {
    this.file = file;
    List<String> names =
        headings.stream().map(heading -> String.join("", ColumnNames.words(heading))).toList();
    counterColumn =
        COUNTERS.stream().flatMapToInt(pattern -> columns(names, pattern)).findFirst().orElse(-1);
    timeColumns = columns(names, TIME).toArray();
  }

  static PacketMarks unmarked(Path file, int packets) {
    PacketMarks marks = new PacketMarks(file, List.of());
    for (int i = 0; i < packets; i++) {
      marks.add(BLANK, 0);
    }
    return marks;
  }

  void add(Row row) {
    String counter = counterColumn < 0 ? "" : row.text(counterColumn);
    boolean whole = WHOLE.matcher(counter).matches();
    counted |= whole;
    long time = 0;
    for (int column : timeColumns) {
      time = row.text(column).chars().asLongStream().reduce(time, (sum, c) -> 1_000_003 * sum + c);
    }
    add(whole ? Long.parseLong(counter.split("[.,]")[0]) : BLANK, time);
  }

  private void add(long counter, long time) {
    if (packets == rows.length) {
      int room = packets + packets / 2 + 1;
      counters = Arrays.copyOf(counters, room);
      times = Arrays.copyOf(times, room);
      rows = Arrays.copyOf(rows, room);
    }
    counters[packets] = counter;
    times[packets] = time;
    rows[packets++] = sent++;
  }

  void addLost() {
    sent++;
  }

  boolean isCounted() {
    return counted;
  }

  /** The link's rows, those of lost packets included. */
  int sent() {
    return sent;
  }

  long[] counters() {
    return Arrays.copyOf(counters, packets);
  }

  /** A hash of each packet's time, as it is written. */
  long[] times() {
    return Arrays.copyOf(times, packets);
  }

  /** Each packet's place among the {@link #sent} ones. */
  long[] rows() {
    return Arrays.copyOf(rows, packets);
  }

  private static IntStream columns(List<String> names, Pattern pattern) {
    return IntStream.range(0, names.size()).filter(i -> pattern.matcher(names.get(i)).matches());
  }
}
