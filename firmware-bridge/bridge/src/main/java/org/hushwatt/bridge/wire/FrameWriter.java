package org.hushwatt.bridge.wire;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.hushwatt.bridge.link.Link;

/** Sends messages as frames: a zero, the message and its CRC-32 stuffed with COBS, and a zero. */
final class FrameWriter {
  private final Link link;
  private final CRC32 crc = new CRC32();
  private ByteBuffer message = ByteBuffer.allocate(0);
  private byte[] frame = new byte[0];

  FrameWriter(Link link) {
    this.link = link;
  }

  /** Starts a message, and returns the buffer for up to so many bytes after its type. */
  ByteBuffer begin(byte type, int bodyBytes) {
    int length = 1 + bodyBytes + Protocol.CRC_BYTES;
    if (message.capacity() < length) {
      message = ByteBuffer.allocate(length).order(LITTLE_ENDIAN);
      frame = new byte[Protocol.stuffedBytes(length) + 2];
    }
    return message.clear().put(type);
  }

  boolean send() {
    crc.reset();
    crc.update(message.array(), 0, message.position());
    message.putInt((int) crc.getValue());
    return link.write(frame, stuff(message.array(), message.position(), frame));
  }

  private static int stuff(byte[] plain, int length, byte[] frame) {
    int code = 1;
    int next = 2;
    for (int i = 0; i < length; ) {
      for (; i + 8 < length && next - code < 0xFF - 8; i += 8, next += 8) {
        long word = PackedBytes.get(plain, i);
        if (word == 0 && next - code == 1) {
          PackedBytes.set(frame, code, PackedBytes.ONES);
          code += 8;
        } else if (PackedBytes.hasNoZero(word)) {
          PackedBytes.set(frame, next, word);
        } else {
          break;
        }
      }
      byte value = plain[i++];
      frame[next++] = value;
      if (value == 0) {
        frame[code] = (byte) (next - 1 - code);
        code = next - 1;
      } else if (next - code == 0xFF) {
        frame[code] = (byte) 0xFF;
        code = next++;
      }
    }
    frame[code] = (byte) (next - code);
    frame[next] = 0;
    return next + 1;
  }
}
