package org.hushwatt.weather;

import java.time.Instant;
import java.util.Arrays;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/**
 * Where Home Assistant no longer has an entity's states, its history download begins with a row for
 * each hour: the mean of a power, or a counter's last value. Those rows were stamped at the start
 * of their hour, and have been stamped at its end since 2025-10-28.
 *
 * @param rows their indices; none if the file has only states
 */
record HourlyStatistics(Timeline timeline, int[] rows) {
  private static final int HOUR = 3600;
  private static final long CHANGED = Instant.parse("2025-10-28T00:00:00Z").getEpochSecond();

  /** A state may fall on the hour too, as the first one of a download does. */
  private static final int FEWEST = 3;

  static HourlyStatistics in(Timeline timeline) {
    int[] rows =
        Arrays.stream(timeline.order())
            .takeWhile(i -> timeline.instants()[i] % HOUR == 0)
            .toArray();
    return new HourlyStatistics(timeline, rows.length < FEWEST ? new int[0] : rows);
  }

  /** Null if the file ends before the change, and so may have been downloaded at any time. */
  @Nullable StampAt stampAt() {
    return Arrays.stream(timeline.instants()).anyMatch(at -> at >= CHANGED) ? StampAt.END : null;
  }

  /** The timeline with these rows' stamps moved from one place in their hour to another. */
  Timeline moved(StampAt from, StampAt to) {
    double[] seconds = timeline.seconds().clone();
    double[] instants = timeline.instants().clone();
    for (int i : rows) {
      seconds[i] += HOUR * (to.share() - from.share());
      instants[i] += HOUR * (to.share() - from.share());
    }
    return new Timeline(seconds, instants, timeline.stepSeconds(), timeline.repeats());
  }
}
