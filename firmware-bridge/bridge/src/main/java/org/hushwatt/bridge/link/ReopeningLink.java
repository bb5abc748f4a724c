package org.hushwatt.bridge.link;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.hushwatt.files.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Hides a connection's waiting behind two threads, and opens it again whenever it fails. While the
 * caller keeps up with light traffic, it takes the bytes from the system itself and the reading
 * thread rests, which saves a node two wake-ups in every slot.
 */
final class ReopeningLink implements Link {
  private static final long FIRST_RETRY_MILLIS = 50;
  private static final long LAST_RETRY_MILLIS = 1000;
  private static final long CLOSING_MILLIS = 1000;
  private static final long REST_MILLIS = 1000;
  private static final int CHUNK_BYTES = 4096;

  private final String name;
  private final BlockingStream.Dialer dialer;
  private final ByteQueue incoming = new ByteQueue();
  private final ByteQueue outgoing = new ByteQueue();
  private final Thread reader = new Thread(this::keepOpen, "radio-reader");
  private final Thread writer = new Thread(this::keepWriting, "radio-writer");

  /** Held by whoever reads the connection. The caller never waits for it. */
  private final ReentrantLock reading = new ReentrantLock();

  /** The caller has got bytes since the reading thread last looked. */
  private volatile boolean attended;

  /** The caller has found more than a safe backlog on this connection, or a fault. */
  private volatile boolean needsReader;

  private volatile @Nullable BlockingStream connection;
  private volatile @Nullable String problem;
  private volatile boolean broken;
  private volatile boolean closing;
  private volatile boolean closed;

  private ReopeningLink(String name, BlockingStream.Dialer dialer) {
    this.name = name;
    this.dialer = dialer;
    problem = name + ": not connected yet";
  }

  static ReopeningLink start(String name, BlockingStream.Dialer dialer) {
    ReopeningLink link = new ReopeningLink(name, dialer);
    link.reader.setDaemon(true);
    link.writer.setDaemon(true);
    link.reader.start();
    link.writer.start();
    return link;
  }

  @Override
  public int read(byte[] into) {
    boolean free = reading.tryLock();
    try {
      int count = incoming.take(into);
      BlockingStream open = connection;
      if (count == 0 && free && open != null && !needsReader) {
        count = readAvailable(open, into);
      }
      if (count > 0) {
        attended = true;
      }
      return count;
    } finally {
      if (free) {
        reading.unlock();
      }
    }
  }

  private int readAvailable(BlockingStream open, byte[] into) {
    try {
      int available = open.available();
      if (available < 0 || available > open.safeBacklog()) {
        callReader();
      }
      return available > 0 ? open.read(into) : 0;
    } catch (IOException e) {
      // The reading thread meets the same fault, and reports it.
      callReader();
      return 0;
    }
  }

  private void callReader() {
    needsReader = true;
    LockSupport.unpark(reader);
  }

  @Override
  public boolean write(byte[] bytes, int length) {
    if (connection == null || closing || !outgoing.offer(bytes, length)) {
      return false;
    }
    LockSupport.unpark(writer);
    return true;
  }

  @Override
  public void reopen() {
    broken = true;
    LockSupport.unpark(reader);
  }

  @Override
  public @Nullable String problem() {
    return problem;
  }

  @Override
  public void close() {
    closing = true;
    LockSupport.unpark(writer);
    join(writer, CLOSING_MILLIS);
    closed = true;
    dialer.close();
    LockSupport.unpark(reader);
    join(reader, CLOSING_MILLIS);
  }

  private void keepOpen() {
    byte[] chunk = new byte[CHUNK_BYTES];
    long retryMillis = FIRST_RETRY_MILLIS;
    while (!closed) {
      try (BlockingStream open = dialer.open()) {
        outgoing.clear();
        broken = false;
        needsReader = false;
        attended = false;
        reading.lock();
        try {
          connection = open;
          problem = null;
          while (!broken && !closed) {
            readOrRest(open, chunk);
            retryMillis = FIRST_RETRY_MILLIS;
          }
        } finally {
          connection = null;
          reading.unlock();
        }
      } catch (IOException e) {
        problem = name + ": " + InputException.reason(e);
      } catch (RuntimeException e) {
        // Nobody can come out to restart a node whose link thread has died.
        problem = name + ": " + e;
      }
      if (!closed) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(retryMillis));
        retryMillis = Math.min(2 * retryMillis, LAST_RETRY_MILLIS);
      }
    }
  }

  /** Lets go of the lock only to rest. */
  @SuppressWarnings("LockNotBeforeTry")
  private void readOrRest(BlockingStream open, byte[] chunk) throws IOException {
    if (attended && !needsReader) {
      attended = false;
      reading.unlock();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(REST_MILLIS));
      reading.lock();
    } else {
      incoming.push(chunk, open.read(chunk));
    }
  }

  private void keepWriting() {
    byte[] chunk = new byte[CHUNK_BYTES];
    while (!closing || outgoing.size() > 0) {
      int count = outgoing.take(chunk);
      BlockingStream open = connection;
      if (count == 0) {
        LockSupport.park();
      } else if (open != null) {
        try {
          open.write(chunk, count);
        } catch (IOException e) {
          if (open.equals(connection)) {
            reopen();
          }
        }
      }
    }
  }

  static void join(Thread thread, long millis) {
    try {
      thread.join(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
