package org.hushwatt.captures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;

/**
 * The packets that two links both heard.
 *
 * @param first their numbers in the first capture, in its order
 * @param second their numbers in the second
 * @param warnings what was left out or assumed
 */
public record PairedPackets(int[] first, int[] second, List<String> warnings) {
  /**
   * Joins by the sender's counter, else by the time in a log that holds both links, else by row.
   *
   * @throws InputException if nothing shows which packets are the same
   */
  public static PairedPackets of(Capture one, Capture other) {
    PacketMarks a = one.marks;
    PacketMarks b = other.marks;
    boolean oneLog = a.file.normalize().equals(b.file.normalize());
    if (oneLog && one.link().equals(other.link()) && a.sent() == b.sent()) {
      return byRow(a, b);
    }
    return byCounter(a, b)
        .or(() -> oneLog ? byTime(a.times(), b.times()) : Optional.empty())
        .orElseGet(() -> inStep(one, other));
  }

  private static Optional<PairedPackets> byCounter(PacketMarks a, PacketMarks b) {
    if (!a.isCounted() || !b.isCounted()) {
      return Optional.empty();
    }
    long[] one = a.counters();
    long[] other = b.counters();
    if (!isUnique(one) || !isUnique(other)) {
      int runs = numberRuns(one);
      // A column that hardly changes, or that keeps turning back, is no counter.
      if (runs != numberRuns(other) || 4L * distinct(one) < one.length || 3L * runs > one.length) {
        return Optional.empty();
      }
    }
    return Optional.of(join(one, other, "their counters")).filter(pairs -> pairs.first.length > 0);
  }

  /** Gateways with clocks of their own agree only by chance, so most packets must be matched. */
  private static Optional<PairedPackets> byTime(long[] one, long[] other) {
    return Optional.of(join(one, other, "their times"))
        .filter(pairs -> isUnique(one) && isUnique(other))
        .filter(pairs -> 2L * pairs.first.length >= Math.min(one.length, other.length));
  }

  private static PairedPackets byRow(PacketMarks a, PacketMarks b) {
    PairedPackets pairs = join(a.rows(), b.rows(), "their rows");
    if (pairs.first.length == 0) {
      throw new InputException("no packet was heard on both links");
    }
    return pairs;
  }

  private static PairedPackets inStep(Capture one, Capture other) {
    if (one.marks.sent() != other.marks.sent()) {
      throw new InputException(
          ("the receiver's capture has %d packets and the eavesdropper's %d; expected the same"
                  + " number, or a column of the sender's counter (f_cnt or seq) that both follow")
              .formatted(one.marks.sent(), other.marks.sent()));
    }
    PairedPackets pairs = byRow(one.marks, other.marks);
    List<String> warnings = new ArrayList<>(pairs.warnings);
    if (Stream.of(one, other)
        .anyMatch(
            each -> each.marks.isCounted() || each.skipped().containsKey(Capture.OTHER_LINK))) {
      warnings.add(
          "channel.paired takes each link's n-th packet in the log as the same slot; check that both links heard the same packets");
    }
    return new PairedPackets(pairs.first, pairs.second, warnings);
  }

  /** Of a packet that was sent again, only the first copy counts. */
  private static PairedPackets join(long[] one, long[] other, String by) {
    Map<Long, Integer> waiting = new HashMap<>();
    for (int i = 0; i < other.length; i++) {
      waiting.putIfAbsent(other[i], i);
    }
    IntStream.Builder first = IntStream.builder();
    IntStream.Builder second = IntStream.builder();
    int both = 0;
    for (int i = 0; i < one.length; i++) {
      Integer match = waiting.remove(one[i]);
      if (match != null) {
        first.add(i);
        second.add(match);
        both++;
      }
    }
    String leftOut =
        ("channel.paired joined %d packets by %s, and left out %d: %d that only the receiver heard,"
                + " and %d that only the eavesdropper heard")
            .formatted(
                both,
                by,
                one.length + other.length - 2 * both,
                one.length - both,
                other.length - both);
    return new PairedPackets(
        first.build().toArray(),
        second.build().toArray(),
        both == Math.max(one.length, other.length) ? List.of() : List.of(leftOut));
  }

  /**
   * A counter starts again when it wraps or its device joins anew. This gives each run numbers of
   * its own, also in a log whose newest packet is first, and returns how many runs there are.
   */
  private static int numberRuns(long[] counters) {
    int direction =
        Integer.signum(
            IntStream.range(1, counters.length)
                .map(i -> Long.signum(counters[i] - counters[i - 1]))
                .sum());
    int run = 0;
    long last = counters[0];
    for (int i = 0; i < counters.length; i++) {
      run += Long.signum(counters[i] - last) * direction < 0 ? 1 : 0;
      last = counters[i];
      counters[i] += (long) run << 40;
    }
    return run + 1;
  }

  private static boolean isUnique(long[] marks) {
    return distinct(marks) == marks.length;
  }

  private static long distinct(long[] marks) {
    long[] sorted = marks.clone();
    Arrays.sort(sorted);
    return 1 + IntStream.range(1, sorted.length).filter(i -> sorted[i] != sorted[i - 1]).count();
  }
}
