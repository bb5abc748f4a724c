package org.hushwatt.fleet.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A node's battery and rates over the last day, averaged in at most {@link #MAX_POINTS} buckets.
 * The buckets start a second wide, and double whenever there would be more.
 */
final class ReadingSeries {
  static final int MAX_POINTS = 240;
  static final Duration SPAN = Duration.ofDays(1);

  /** Means over a number of slots. An unknown figure is NaN. */
  record Point(double slots, double battery, double earned, double promised) {
    Point merge(Point other) {
      double share = other.slots / (slots + other.slots);
      return new Point(
          slots + other.slots,
          mix(battery, other.battery, share),
          mix(earned, other.earned, share),
          mix(promised, other.promised, share));
    }

    private static double mix(double one, double other, double shareOfOther) {
      if (Double.isNaN(one) || Double.isNaN(other)) {
        return Double.isNaN(one) ? other : one;
      }
      return one + (other - one) * shareOfOther;
    }
  }

  /** By the start of the bucket, in seconds since 1970. */
  private NavigableMap<Long, Point> points = new TreeMap<>();

  private long bucketSeconds = 1;

  /** Points may come in any order, as a backlog does. */
  void add(Instant time, Point point) {
    put(time.getEpochSecond(), point);
    points.headMap(points.lastKey() - SPAN.toSeconds()).clear();
    while (points.size() > MAX_POINTS) {
      Map<Long, Point> finer = points;
      points = new TreeMap<>();
      bucketSeconds *= 2;
      finer.forEach(this::put);
    }
  }

  private void put(long second, Point point) {
    points.merge(second - Math.floorMod(second, bucketSeconds), point, Point::merge);
  }

  /** Each as [milliseconds since 1970, battery, earned, promised]. */
  List<List<Number>> rows() {
    List<List<Number>> rows = new ArrayList<>();
    points.forEach(
        (second, point) ->
            rows.add(
                List.of(
                    second * 1000,
                    (float) point.battery,
                    (float) point.earned,
                    (float) point.promised)));
    return rows;
  }

  /** The latest battery levels, oldest first. */
  List<Float> recentBattery(int count) {
    return points.values().stream()
        .skip(Math.max(0, points.size() - count))
        .map(point -> (float) point.battery)
        .toList();
  }
}
