package org.hushwatt.bridge.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight bytes at a time, for the long runs in wide frames: gains have few zeros, powers many. */
final class PackedBytes {
  /** What COBS makes of eight zeros. */
  static final long ONES = 0x0101_0101_0101_0101L;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private PackedBytes() {}

  static long get(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static void set(byte[] bytes, int at, long word) {
    LONGS.set(bytes, at, word);
  }

  static boolean hasNoZero(long word) {
    return ((word - ONES) & ~word & (ONES << 7)) == 0;
  }
}
