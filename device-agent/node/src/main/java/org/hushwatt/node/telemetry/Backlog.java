package org.hushwatt.node.telemetry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Telemetry that has yet to be sent, oldest first. When it is full, neighbouring records are
 * merged.
 */
public final class Backlog {
  public static final int MAX_RECORDS = 720;

  /** The broker may have these already, so they are sent again as they are, and never merged. */
  final ArrayDeque<byte[]> unconfirmed = new ArrayDeque<>();

  final List<Tally> records = new ArrayList<>();
  private final Function<Tally, byte[]> format;

  public Backlog(Function<Tally, byte[]> format) {
    this.format = format;
  }

  public void add(Tally tally) {
    records.add(tally);
    if (records.size() > MAX_RECORDS) {
      int first = bestPair();
      records.get(first).absorb(records.remove(first + 1));
    }
  }

  public boolean isEmpty() {
    return unconfirmed.isEmpty() && records.isEmpty();
  }

  /** Removes the oldest record, and returns its payload. */
  public byte[] take() {
    return unconfirmed.isEmpty() ? format.apply(records.remove(0)) : unconfirmed.remove();
  }

  /** Puts a payload that the broker did not acknowledge at the front. */
  public void putBack(byte[] payload) {
    unconfirmed.addFirst(payload);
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
