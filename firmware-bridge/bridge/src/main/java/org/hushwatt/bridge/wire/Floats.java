package org.hushwatt.bridge.wire;

import java.nio.ByteBuffer;
import org.hushwatt.bridge.PowerGrid;

/** Lists of gains, powers and code rates as 32-bit floats, rounded toward the safe side. */
final class Floats {
  private Floats() {}

  static void putRoundedDown(ByteBuffer message, double[] values, int count) {
    int start = skip(message, count);
    for (int i = 0; i < count; i++) {
      message.putFloat(start + Float.BYTES * i, PowerGrid.floatBelow(values[i]));
    }
  }

  /** Each loses what its code rate lost to rounding, so that the random part never shrinks. */
  static void putSecretRates(
      ByteBuffer message, double[] codeRates, double[] secretRates, int count) {
    for (int i = 0; i < count; i++) {
      double random = Math.max(0, codeRates[i] - secretRates[i]);
      message.putFloat(
          PowerGrid.floatBelow(Math.max(0, PowerGrid.floatBelow(codeRates[i]) - random)));
    }
  }

  static void putRoundedUp(ByteBuffer message, double[] values, int count) {
    int start = skip(message, count);
    for (int i = 0; i < count; i++) {
      message.putFloat(start + Float.BYTES * i, above(values[i]));
    }
  }

  /** The least float that is not below a value of 0 or more. */
  static float above(double value) {
    float nearest = (float) value;
    return Float.intBitsToFloat(Float.floatToRawIntBits(nearest) + (nearest < value ? 1 : 0));
  }

  /** Fills the array, and says whether every value is finite and not negative. */
  static boolean get(ByteBuffer message, double[] into) {
    int start = skip(message, into.length);
    boolean sound = true;
    for (int i = 0; i < into.length; i++) {
      float value = message.getFloat(start + Float.BYTES * i);
      sound &= value >= 0 && value <= Float.MAX_VALUE;
      // A later message may leave this list out, and must not find nonsense in it.
      into[i] = sound ? value : 0;
    }
    return sound;
  }

  private static int skip(ByteBuffer message, int count) {
    int start = message.position();
    message.position(start + Float.BYTES * count);
    return start;
  }
}
