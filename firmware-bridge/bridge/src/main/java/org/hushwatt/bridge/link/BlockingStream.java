package org.hushwatt.bridge.link;

import java.io.IOException;

/** An open stream whose calls wait. One thread reads and another writes. */
interface BlockingStream extends AutoCloseable {
  int READ_TIMEOUT_MILLIS = 500;

  /** Returns the number of bytes read, which is 0 after the time-out; throws at the end. */
  int read(byte[] into) throws IOException;

  /** How many bytes {@link #read} would give without waiting. It may miss the stream's end. */
  int available() throws IOException;

  /** Up to this many bytes can lie unread in the system, and then all be read at once. */
  int safeBacklog();

  void write(byte[] bytes, int length) throws IOException;

  @Override
  void close();

  /** Opens connections to one place. An exception's message says what the user can do. */
  interface Dialer {
    BlockingStream open() throws IOException;

    /** Releases what is held between connections. */
    default void close() {}
  }
}
