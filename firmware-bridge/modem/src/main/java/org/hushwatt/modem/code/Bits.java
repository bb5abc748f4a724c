package org.hushwatt.modem.code;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Converts between bits held one to a byte and packed bits, least significant first. */
public final class Bits {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Multiplying eight bytes of 0 or 1 by this gathers them in the top byte. */
  private static final long GATHER = 0x0102040810204080L;

  private Bits() {}

  /** Packs {@code count} bits into bytes; the last byte is filled with zeros. */
  public static byte[] pack(byte[] bits, int from, int count) {
    byte[] bytes = new byte[(count + 7) / 8];
    for (int i = 0; i < count / 8; i++) {
      bytes[i] = (byte) (((long) WORD.get(bits, from + 8 * i) * GATHER) >>> 56);
    }
    for (int i = count & ~7; i < count; i++) {
      bytes[i / 8] |= (byte) (bits[from + i] << (i % 8));
    }
    return bytes;
  }

  /** Unpacks the first {@code count} bits of {@code bytes}. */
  public static void unpack(byte[] bytes, byte[] bits, int to, int count) {
    for (int i = 0; i < count / 8; i++) {
      long spread = ((bytes[i] & 0xFF) * 0x0101010101010101L) & 0x8040201008040201L;
      WORD.set(bits, to + 8 * i, ((spread + 0x7F7F7F7F7F7F7F7FL) >>> 7) & 0x0101010101010101L);
    }
    for (int i = count & ~7; i < count; i++) {
      bits[to + i] = (byte) ((bytes[i / 8] >> (i % 8)) & 1);
    }
  }

  /** Writes the low {@code width} bits of a number. */
  public static void put(byte[] bits, int at, int width, long value) {
    for (int i = 0; i < width; i++) {
      bits[at + i] = (byte) ((value >>> i) & 1);
    }
  }

  /** Reads a number of {@code width} bits. */
  public static long get(byte[] bits, int at, int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (long) bits[at + i] << i;
    }
    return value;
  }

  /** The CRC-32 of the first {@code count} bits, packed. It is affine over GF(2). */
  public static long crc(byte[] bits, int count) {
    CRC32 crc = new CRC32();
    crc.update(pack(bits, 0, count));
    return crc.getValue();
  }

  static long[] words(byte[] bytes, int count) {
    long[] words = new long[count];
    ByteBuffer.wrap(Arrays.copyOf(bytes, 8 * count))
        .order(ByteOrder.LITTLE_ENDIAN)
        .asLongBuffer()
        .get(words);
    return words;
  }

  static byte[] bytes(long[] words) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * words.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asLongBuffer().put(words);
    return bytes.array();
  }
}
