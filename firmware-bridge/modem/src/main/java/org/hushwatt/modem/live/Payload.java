package org.hushwatt.modem.live;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The bytes that wait to be sent. A thread reads ahead by a bounded amount, so a writer is held
 * back.
 */
final class Payload {
  private final InputStream in;
  private final ByteBuffer waiting;
  private boolean ended;

  /** What the reader has in hand while it waits for room. */
  private int heldBack;

  private @Nullable IOException failure;

  Payload(InputStream in, int capacity) {
    this.in = in;
    waiting = ByteBuffer.allocate(capacity);
  }

  void start() {
    Thread reader = new Thread(this::fill, "payload");
    reader.setDaemon(true);
    reader.start();
  }

  synchronized boolean isWaiting() {
    return waiting.position() > 0;
  }

  /** The bytes that are known to wait, here or in the input. */
  synchronized long backlog() {
    long bytes = (long) waiting.position() + heldBack;
    try {
      // Asking would wait for a read that is under way, and the input is then empty anyway.
      return heldBack > 0 ? bytes + in.available() : bytes;
    } catch (IOException unknown) {
      return bytes;
    }
  }

  /** Whether the input has ended and all of it has been taken. */
  synchronized boolean isFinished() {
    if (failure != null && !isWaiting()) {
      throw new UncheckedIOException(failure);
    }
    return ended && !isWaiting();
  }

  synchronized byte[] take(int most) {
    byte[] bytes = new byte[Math.min(most, waiting.position())];
    waiting.flip().get(bytes).compact();
    notifyAll();
    return bytes;
  }

  private void fill() {
    byte[] chunk = new byte[Math.min(waiting.capacity() / 2, 1 << 16)];
    try {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        put(chunk, count);
      }
      end(null);
    } catch (IOException e) {
      end(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void put(byte[] chunk, int count) throws InterruptedException {
    heldBack = count;
    while (waiting.remaining() < count) {
      wait();
    }
    heldBack = 0;
    waiting.put(chunk, 0, count);
  }

  private synchronized void end(@Nullable IOException cause) {
    ended = true;
    failure = cause;
  }
}
