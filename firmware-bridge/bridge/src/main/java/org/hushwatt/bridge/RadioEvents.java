package org.hushwatt.bridge;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The counters behind {@link Radio#count}, for use by a radio's implementation.
 *
 * @apiNote Stable API.
 */
public final class RadioEvents {
  private final AtomicLongArray counts = new AtomicLongArray(RadioEvent.values().length);

  @SuppressWarnings("EnumOrdinal") // An index that never leaves this class.
  public void add(RadioEvent event) {
    counts.incrementAndGet(event.ordinal());
  }

  @SuppressWarnings("EnumOrdinal")
  public long count(RadioEvent event) {
    return counts.get(event.ordinal());
  }
}
