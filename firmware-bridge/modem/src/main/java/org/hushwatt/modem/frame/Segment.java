package org.hushwatt.modem.frame;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.zip.CRC32;

/**
 * Which bytes a frame carries. This is public: it travels in the header.
 *
 * @param stream tells one file or run from another; 24 bits
 * @param offset of the first byte in the stream
 * @param length in bytes
 * @param total the stream's length, or {@link #ENDLESS}
 */
public record Segment(int stream, long offset, int length, long total) {
  /** The total of a live stream. A file is shorter than this. */
  public static final long ENDLESS = 0xFFFF_FFFFL;

  public static final int STREAM_BITS = 24;

  /** A number for a new stream. */
  public static int newStream() {
    return new SecureRandom().nextInt(1 << STREAM_BITS);
  }

  /** The CRC-32 of the four fields, which ties a frame's body to its header. */
  public int digest() {
    CRC32 crc = new CRC32();
    crc.update(
        ByteBuffer.allocate(24)
            .putInt(stream)
            .putLong(offset)
            .putInt(length)
            .putLong(total)
            .flip());
    return (int) crc.getValue();
  }

  public long end() {
    return offset + length;
  }
}
