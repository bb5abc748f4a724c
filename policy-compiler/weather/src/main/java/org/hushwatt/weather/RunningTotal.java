package org.hushwatt.weather;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.weather.calendar.Year;

/**
 * The energy between one reading of a counter and the next. The counter may start again each day,
 * or at any other time, and may read 0 while its device is off.
 */
final class RunningTotal {
  /** A smaller fall is noise in the counter, and no reset. */
  private static final double RESET_BELOW = 0.9;

  /** A rise this many times the usual large one is a changed or garbled counter. */
  private static final double JUMP = 20;

  private static final double LONGEST_GAP_SECONDS = 31.0 * Year.DAY_SECONDS;

  /** The energy, in the counter's unit, in so many seconds before the reading at an index. */
  record Rise(int index, double seconds, double energy) {}

  private final double[] values;
  private final Timeline timeline;
  private final int[] order;
  private int resets;
  private int jumps;

  RunningTotal(double[] values, Timeline timeline) {
    this.values = values;
    this.timeline = timeline;
    order =
        withoutDropouts(
            Arrays.stream(timeline.order()).filter(i -> !Double.isNaN(values[i])).toArray());
  }

  int resets() {
    return resets;
  }

  /** In the order of time. An interval whose energy cannot be known is left out. */
  List<Rise> rises(List<String> warnings) {
    boolean daily = resetsDaily();
    List<Rise> rises = new ArrayList<>();
    int previous = order.length == 0 ? 0 : order[0];
    double level = order.length == 0 ? 0 : values[previous];
    for (int i : order) {
      double seconds = secondsBetween(previous, i);
      if (seconds > 0) {
        boolean overnight =
            daily && seconds > 2 * Timeline.LONGEST_STEP_SECONDS && values[i] < level;
        boolean reset = overnight || values[i] < RESET_BELOW * level;
        resets += reset ? 1 : 0;
        // A daily counter forgets the days that were not logged.
        if (seconds <= (daily ? 20 * 3600 : LONGEST_GAP_SECONDS)) {
          rises.add(new Rise(i, seconds, reset ? values[i] : Math.max(0, values[i] - level)));
        }
        level = reset || (daily && seconds > 20 * 3600) ? values[i] : Math.max(level, values[i]);
        previous = i;
      }
    }
    dropJumps(rises);
    if (jumps > 0) {
      warnings.add(
          "the running total jumps "
              + jumps
              + " times by far more than it usually rises; those intervals were left out");
    }
    // A record that starts at night harvested nothing in the step before its first reading either.
    if (!rises.isEmpty() && rises.get(0).energy == 0 && !timeline.isDaily()) {
      rises.add(0, new Rise(order[0], timeline.stepSeconds(), 0));
    }
    return rises;
  }

  private double secondsBetween(int earlier, int later) {
    return timeline.instants()[later] - timeline.instants()[earlier];
  }

  private boolean resetsDaily() {
    long falls =
        IntStream.range(1, order.length)
            .filter(k -> values[order[k]] < RESET_BELOW * values[order[k - 1]])
            .count();
    long days =
        Arrays.stream(order)
            .mapToLong(i -> (long) (timeline.instants()[i] / Year.DAY_SECONDS))
            .distinct()
            .count();
    return !timeline.isDaily() && falls > 0 && 2 * falls >= days - 1;
  }

  /** Leaves out readings that fall, if the counter then goes on from where it was. */
  private int[] withoutDropouts(int[] sorted) {
    double usual =
        quantile(
            IntStream.range(1, sorted.length)
                .mapToDouble(k -> values[sorted[k]] - values[sorted[k - 1]]),
            0.5);
    IntStream.Builder kept = IntStream.builder();
    for (int k = 0; k < sorted.length; k++) {
      double level = values[sorted[k]];
      kept.add(sorted[k]);
      int next = k + 1;
      while (next < sorted.length
          && values[sorted[next]] < RESET_BELOW * level
          && values[sorted[next]] == values[sorted[k + 1]]) {
        next++;
      }
      boolean resumes = next > k + 1 && next < sorted.length && values[sorted[next]] >= level;
      if (resumes
          && (level > 4 * usual
              || secondsBetween(sorted[k], sorted[next]) <= 2 * timeline.stepSeconds())) {
        k = next - 1;
      }
    }
    return kept.build().toArray();
  }

  private void dropJumps(List<Rise> rises) {
    double energy = JUMP * quantile(rises.stream().mapToDouble(Rise::energy), 0.9);
    double rate =
        JUMP * quantile(rises.stream().mapToDouble(rise -> rise.energy / rise.seconds), 0.9);
    int before = rises.size();
    rises.removeIf(rise -> rise.energy > energy && rise.energy / rise.seconds > rate);
    jumps = before - rises.size();
  }

  /** Of the values above 0; NaN if there are none. */
  private static double quantile(DoubleStream values, double share) {
    double[] sorted = values.filter(value -> value > 0).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
  }
}
