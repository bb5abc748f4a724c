package org.hushwatt.node.telemetry;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Telemetry that has yet to be sent, oldest first. When it is full, neighbouring records are
 * merged.
 */
public final class Backlog {
  public static final int MAX_RECORDS = 720;

  private final List<Tally> records = new ArrayList<>();

  public void add(Tally tally) {
    records.add(tally);
    if (records.size() > MAX_RECORDS) {
      int first = bestPair();
      records.get(first).absorb(records.remove(first + 1));
    }
  }

  public @Nullable Tally poll() {
    return records.isEmpty() ? null : records.remove(0);
  }

  /** The shortest neighbours in the older half, under one table if there are any such. */
  private int bestPair() {
    int best = 0;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < MAX_RECORDS / 2; i++) {
      Tally one = records.get(i);
      Tally next = records.get(i + 1);
      long cost = one.intervals + next.intervals;
      if (one.policyVersion != next.policyVersion) {
        cost += Long.MAX_VALUE / 2;
      }
      if (cost < least) {
        least = cost;
        best = i;
      }
    }
    return best;
  }
}
