package org.hushwatt.bridge.link;

import org.jspecify.annotations.Nullable;

/**
 * A two-way stream that may lose or damage bytes. Only {@link #close} waits.
 *
 * @apiNote Stable API.
 */
public interface Link extends AutoCloseable {
  /** Moves bytes that have arrived to the start of {@code into}, and returns how many. */
  int read(byte[] into);

  /** Queues the first {@code length} bytes; false, and none queued, if the link is down or full. */
  boolean write(byte[] bytes, int length);

  /** Drops the connection and opens it again, because the other end has gone quiet. */
  void reopen();

  /** Why the link is down and what to do about it, in one line; null while it is up. */
  @Nullable String problem();

  /** Sends what is queued, waiting briefly at most, and releases the link. */
  @Override
  void close();
}
