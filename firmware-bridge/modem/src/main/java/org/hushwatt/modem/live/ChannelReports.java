package org.hushwatt.modem.live;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the radio knows of the station's channel. A report is as old as the frame that it was
 * measured on, by the radio's own clock, so no delay on the way can make it look fresh.
 */
final class ChannelReports {
  /** A station announces itself several times within this. */
  private static final long PRESENCE_NANOS = 1_500_000_000;

  private final long maxAgeNanos;
  private final Map<Long, Long> sentAt = new HashMap<>();
  private double @Nullable [] gains;
  private long measuredAt;
  private boolean announced;
  private long announcedAt;

  ChannelReports(Duration maxAge) {
    maxAgeNanos = maxAge.toNanos();
  }

  void sent(long label, long now) {
    sentAt.values().removeIf(time -> now - time > maxAgeNanos);
    sentAt.put(label, now);
  }

  void announced(long now) {
    announced = true;
    announcedAt = now;
  }

  void take(SideLink.ChannelReport report) {
    Long time = sentAt.remove(report.label());
    if (time != null && (gains == null || time - measuredAt >= 0)) {
      gains = report.gains();
      measuredAt = time;
    }
  }

  boolean stationListens(long now) {
    return announced && now - announcedAt < PRESENCE_NANOS;
  }

  /** The gains, unless there are none or they are past their greatest age. */
  double @Nullable [] fresh(long now) {
    return now - measuredAt <= maxAgeNanos ? gains : null;
  }

  /**
   * Whether the report is past half its age, and nothing has been sent lately that will renew it.
   */
  boolean needProbe(long now) {
    return fresh(now + maxAgeNanos / 2) == null
        && sentAt.values().stream().allMatch(time -> now - time > maxAgeNanos / 4);
  }
}
