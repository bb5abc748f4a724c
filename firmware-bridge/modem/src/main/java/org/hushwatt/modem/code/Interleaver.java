package org.hushwatt.modem.code;

/**
 * Spreads a codeword over the channel: bit i on the air is bit i × stride mod n of the codeword.
 */
public final class Interleaver {
  private static final double GOLDEN_SECTION = 0.6180339887498949;

  private Interleaver() {}

  /** The codeword in the order of the air, plus the dither. */
  public static byte[] scatter(byte[] codeword, byte[] dither) {
    int length = codeword.length;
    int stride = stride(length);
    byte[] sent = new byte[length];
    for (int i = 0, place = 0; i < length; i++) {
      sent[i] = (byte) (codeword[place] ^ dither[i]);
      place = next(place, stride, length);
    }
    return sent;
  }

  /** Undoes {@link #scatter} on likelihood ratios, of which the dither's length are used. */
  public static void gather(float[] heard, byte[] dither, float[] codeword) {
    int length = dither.length;
    int stride = stride(length);
    float[] pair = {1, 1, 1};
    for (int i = 0, place = 0; i < length; i++) {
      // The ratio or its inverse, with no branch on a random bit.
      pair[1] = heard[i];
      codeword[place] = pair[1 + dither[i]] / pair[dither[i]];
      place = next(place, stride, length);
    }
  }

  private static int next(int place, int stride, int length) {
    int wrapped = place + stride - length;
    return wrapped + ((wrapped >> 31) & length);
  }

  private static int stride(int length) {
    int stride = (int) (GOLDEN_SECTION * length);
    while (greatestCommonDivisor(stride, length) != 1) {
      stride++;
    }
    return stride;
  }

  private static int greatestCommonDivisor(int a, int b) {
    return b == 0 ? a : greatestCommonDivisor(b, a % b);
  }
}
