package org.hushwatt.modem.receive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Which bytes of a stream have arrived. */
public final class ByteRanges {
  /** The bytes from {@code from} up to, but not including, {@code to}. */
  public record Range(long from, long to) {
    /** The first and the last byte, counted from 0. */
    @Override
    public String toString() {
      return from + " to " + (to - 1);
    }
  }

  /** Each range's end, by its start. No two touch. */
  private final TreeMap<Long, Long> arrived = new TreeMap<>();

  public void add(long from, long to) {
    Map.Entry<Long, Long> before = arrived.floorEntry(from);
    long start = before != null && before.getValue() >= from ? before.getKey() : from;
    Map<Long, Long> joined = arrived.subMap(start, true, to, true);
    long end = joined.values().stream().reduce(to, Math::max);
    joined.clear();
    arrived.put(start, end);
  }

  /** What is missing of a stream of this length. */
  public List<Range> missing(long total) {
    List<Range> gaps = new ArrayList<>();
    long next = 0;
    for (Map.Entry<Long, Long> range : arrived.entrySet()) {
      gaps.add(new Range(next, range.getKey()));
      next = range.getValue();
    }
    gaps.add(new Range(next, total));
    return gaps.stream().filter(gap -> gap.to() > gap.from()).toList();
  }
}
