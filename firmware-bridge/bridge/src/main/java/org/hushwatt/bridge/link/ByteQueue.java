package org.hushwatt.bridge.link;

/** A bounded queue of bytes between two threads. It grows to what its traffic needs, then stays. */
final class ByteQueue {
  /** Holds three of the longest frames. */
  static final int LIMIT = 1 << 17;

  private byte[] bytes = new byte[256];
  private int start;
  private int end;

  /** Adds all the bytes, or none if they do not fit. */
  synchronized boolean offer(byte[] from, int length) {
    if (size() + length > LIMIT) {
      return false;
    }
    if (end + length > bytes.length) {
      int needed = size() + length;
      byte[] target =
          2 * needed > bytes.length && bytes.length < LIMIT
              ? new byte[Math.min(LIMIT, Math.max(2 * needed, 2 * bytes.length))]
              : bytes;
      System.arraycopy(bytes, start, target, 0, size());
      bytes = target;
      end -= start;
      start = 0;
    }
    System.arraycopy(from, 0, bytes, end, length);
    end += length;
    return true;
  }

  /** Adds the bytes, dropping the backlog if there is no room: the newest matter most. */
  synchronized void push(byte[] from, int length) {
    if (!offer(from, length)) {
      clear();
      offer(from, length);
    }
  }

  synchronized int take(byte[] into) {
    int length = Math.min(size(), into.length);
    System.arraycopy(bytes, start, into, 0, length);
    start += length;
    if (start == end) {
      clear();
    }
    return length;
  }

  synchronized int size() {
    return end - start;
  }

  synchronized void clear() {
    start = 0;
    end = 0;
  }
}
