package org.hushwatt.bridge.wire;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.hushwatt.bridge.link.Link;

/** Finds the messages in a stream. Whatever came before, it is in step again at the next zero. */
final class FrameReader {
  /** Bounds the time that a flood can take from one slot. It is more than a link buffers. */
  private static final int MAX_BYTES_AT_ONCE = 1 << 18;

  private static final int FULL_BLOCK = 0xFF;

  /** Is told of each frame. */
  interface Handler {
    /** Takes a message with a good CRC; false if its body makes no sense. */
    boolean accept(byte type, ByteBuffer body);
  }

  private final Link link;
  private final Handler handler;
  private final Runnable damaged;
  private final CRC32 crc = new CRC32();
  private final byte[] chunk = new byte[2048];
  private ByteBuffer message = ByteBuffer.allocate(0);
  private int length;
  private int blockCode;
  private int blockLeft;
  private boolean overlong;

  FrameReader(Link link, Handler handler, Runnable damaged) {
    this.link = link;
    this.handler = handler;
    this.damaged = damaged;
  }

  /** Handles all that has arrived. */
  void drain() {
    int count = chunk.length;
    for (int total = 0; count > 0 && total < MAX_BYTES_AT_ONCE; total += count) {
      count = link.read(chunk);
      for (int next = 0; next < count; ) {
        next = unstuff(next, count);
        if (next < count) {
          finish();
          next++;
        }
      }
    }
  }

  /** Decodes the chunk up to its next zero, and returns where it stopped. */
  private int unstuff(int from, int to) {
    if (length > Protocol.MAX_MESSAGE_BYTES) {
      overlong = true;
      length = 0;
    }
    if (length + to - from > message.capacity()) {
      byte[] grown = Arrays.copyOf(message.array(), length + 2 * chunk.length);
      message = ByteBuffer.wrap(grown).order(LITTLE_ENDIAN);
    }
    byte[] plain = message.array();
    int filled = length;
    int code = blockCode;
    int left = blockLeft;
    int next = from;
    for (; next < to; next++) {
      for (; next + 8 < to; next += 8, filled += 8) {
        long word = PackedBytes.get(chunk, next);
        if (left >= 8 && PackedBytes.hasNoZero(word)) {
          PackedBytes.set(plain, filled, word);
          left -= 8;
        } else if (code == 1 && word == PackedBytes.ONES) {
          PackedBytes.set(plain, filled, 0);
        } else {
          break;
        }
      }
      if (chunk[next] == 0) {
        break;
      } else if (left > 0) {
        plain[filled++] = chunk[next];
        left--;
      } else {
        if (code != 0 && code != FULL_BLOCK) {
          plain[filled++] = 0;
        }
        code = chunk[next] & 0xFF;
        left = code - 1;
      }
    }
    length = filled;
    blockCode = code;
    blockLeft = left;
    return next;
  }

  private void finish() {
    boolean empty = blockCode == 0;
    boolean whole = !overlong && blockLeft == 0 && length <= Protocol.MAX_MESSAGE_BYTES;
    int end = length - Protocol.CRC_BYTES;
    length = 0;
    blockCode = 0;
    blockLeft = 0;
    overlong = false;
    if (!empty && !(whole && end > 0 && deliver(end))) {
      damaged.run();
    }
  }

  private boolean deliver(int end) {
    crc.reset();
    crc.update(message.array(), 0, end);
    return message.clear().getInt(end) == (int) crc.getValue()
        && handler.accept(message.limit(end).get(), message);
  }
}
