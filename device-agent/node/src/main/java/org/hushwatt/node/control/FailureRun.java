package org.hushwatt.node.control;

import static java.util.concurrent.TimeUnit.SECONDS;

/** Consecutive slots in which one part has failed. The control thread writes; any may read. */
final class FailureRun {
  /** Longer than a radio's handshake, with a board that resets when its port is opened. */
  private static final long LASTING_NANOS = SECONDS.toNanos(5);

  private static final int LASTING_SLOTS = 3;

  private final Runnable onChange;
  private long slots;
  private long sinceNanos;
  private volatile boolean lasting;

  FailureRun(Runnable onChange) {
    this.onChange = onChange;
  }

  void note(boolean failed, long nowNanos) {
    if (slots == 0) {
      sinceNanos = nowNanos;
    }
    slots = failed ? slots + 1 : 0;
    boolean lasts = slots >= LASTING_SLOTS && nowNanos - sinceNanos >= LASTING_NANOS;
    if (lasts != lasting) {
      lasting = lasts;
      onChange.run();
    }
  }

  /** True while the part has failed in every slot for 5 s, and in at least three. */
  boolean isLasting() {
    return lasting;
  }
}
