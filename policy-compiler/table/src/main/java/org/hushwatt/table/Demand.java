package org.hushwatt.table;

import org.jspecify.annotations.Nullable;

/**
 * What a slot's rate is worth, given what waits to be sent. For one thread; it allocates nothing.
 */
final class Demand {
  /** For a table without traffic, to which every bit is worth the same. */
  static final Demand ENDLESS = new Demand(null);

  private final @Nullable Urgency urgency;
  private final double overhead;
  private double weight = 1;
  private double enough = Double.POSITIVE_INFINITY;

  Demand(@Nullable Urgency urgency) {
    this.urgency = urgency;
    overhead = urgency == null ? 0 : urgency.overhead();
  }

  /** Takes a slot's backlog in bit/s/Hz times slots, and its oldest message's age in slots. */
  void observe(double backlog, double oldest) {
    if (urgency != null) {
      weight = urgency.weight(backlog, oldest);
      enough = overhead + backlog / urgency.payloadShare();
    }
  }

  boolean isEndless() {
    return urgency == null;
  }

  double weight() {
    return weight;
  }

  /** Whether this rate sends all that waits. */
  boolean isMet(double rate) {
    return rate >= enough;
  }

  double worth(double rate) {
    return weight * (Math.min(rate, enough) - overhead);
  }
}
