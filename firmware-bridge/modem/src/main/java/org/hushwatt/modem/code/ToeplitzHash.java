package org.hushwatt.modem.code;

import java.util.Arrays;

/**
 * Multiplies bits by a Toeplitz matrix over GF(2), in less than quadratic time. No branch or memory
 * address depends on the bits, which are secret.
 */
final class ToeplitzHash {
  private static final int SMALLEST_SPLIT = 4;

  private ToeplitzHash() {}

  /** The bytes of diagonals that a matrix of this many rows and columns is made from. */
  static int diagonalBytes(int rows, int columns) {
    return 8 * (words(rows) + words(columns));
  }

  /**
   * The product, packed. With w the columns rounded up to a multiple of 64, the entry in row i and
   * column j is bit w + i - j of the diagonals.
   *
   * @param vector packed, with zeros after its last bit
   */
  static byte[] multiply(byte[] diagonals, int rows, byte[] vector, int columns) {
    long[] matrix = Bits.words(diagonals, words(rows) + words(columns));
    long[] input = Bits.words(vector, words(columns));
    // The product of two words has two halves. The high one is the low one of the reversed words.
    long[] low = lowHalves(matrix, input);
    long[] high = lowHalves(reversed(matrix), reversed(input));
    long[] product = new long[words(rows)];
    Arrays.setAll(product, i -> low[i + 1] ^ (Long.reverse(high[i]) >>> 1));
    return Bits.bytes(product);
  }

  /** For each i, the sum over j of the low half of matrix[i + n - 1 - j] times input[j]. */
  private static long[] lowHalves(long[] matrix, long[] input) {
    int outputs = matrix.length - input.length + 1;
    long[] sums = new long[outputs];
    addRectangle(matrix, 0, input, 0, input.length, sums, 0, outputs);
    return sums;
  }

  /** Cuts the largest square off a rectangle, again and again. */
  private static void addRectangle(
      long[] matrix,
      int corner,
      long[] input,
      int from,
      int inputs,
      long[] sums,
      int to,
      int outputs) {
    while (inputs > 0 && outputs > 0) {
      int side = Math.min(inputs, outputs);
      long[] work = new long[4 * side];
      addSquare(matrix, corner + inputs - side, input, from, sums, to, side, work, 0);
      if (inputs > side) {
        from += side;
        inputs -= side;
      } else {
        corner += side;
        to += side;
        outputs -= side;
      }
    }
  }

  /**
   * Karatsuba's method for a Toeplitz matrix: three products of half the size, in place of four.
   */
  private static void addSquare(
      long[] matrix,
      int corner,
      long[] input,
      int from,
      long[] sums,
      int to,
      int side,
      long[] work,
      int free) {
    if (side < SMALLEST_SPLIT) {
      for (int i = 0; i < side; i++) {
        sums[to + i] ^= row(matrix, corner + i + side - 1, input, from, side);
      }
      return;
    }
    if (side % 2 == 1) {
      int even = side - 1;
      addSquare(matrix, corner + 1, input, from, sums, to, even, work, free);
      for (int i = 0; i < even; i++) {
        sums[to + i] ^= lowHalf(matrix[corner + i], input[from + even]);
      }
      sums[to + even] ^= row(matrix, corner + 2 * even, input, from, side);
      return;
    }
    int half = side / 2;
    int rest = free + side;
    for (int i = 0; i < half; i++) {
      work[free + i] = input[from + i] ^ input[from + half + i];
      work[free + half + i] = 0;
    }
    addSquare(matrix, corner + half, work, free, work, free + half, half, work, rest);
    for (int i = 0; i < half; i++) {
      sums[to + i] ^= work[free + half + i];
      sums[to + half + i] ^= work[free + half + i];
    }
    for (int part = 0; part < 2; part++) {
      for (int i = 0; i < side - 1; i++) {
        work[free + i] = matrix[corner + half + i] ^ matrix[corner + part * side + i];
      }
      addSquare(
          work, free, input, from + (1 - part) * half, sums, to + part * half, half, work, rest);
    }
  }

  private static long row(long[] matrix, int first, long[] input, int from, int count) {
    long sum = 0;
    for (int j = 0; j < count; j++) {
      sum ^= lowHalf(matrix[first - j], input[from + j]);
    }
    return sum;
  }

  /**
   * The low 64 bits of a carry-less product. Only every fourth bit is used at once, so carries fall
   * in the gaps.
   */
  private static long lowHalf(long x, long y) {
    long m = 0x1111111111111111L;
    long x0 = x & m;
    long x1 = x & (m << 1);
    long x2 = x & (m << 2);
    long x3 = x & (m << 3);
    long y0 = y & m;
    long y1 = y & (m << 1);
    long y2 = y & (m << 2);
    long y3 = y & (m << 3);
    return (((x0 * y0) ^ (x1 * y3) ^ (x2 * y2) ^ (x3 * y1)) & m)
        | (((x0 * y1) ^ (x1 * y0) ^ (x2 * y3) ^ (x3 * y2)) & (m << 1))
        | (((x0 * y2) ^ (x1 * y1) ^ (x2 * y0) ^ (x3 * y3)) & (m << 2))
        | (((x0 * y3) ^ (x1 * y2) ^ (x2 * y1) ^ (x3 * y0)) & (m << 3));
  }

  private static long[] reversed(long[] words) {
    return Arrays.stream(words).map(Long::reverse).toArray();
  }

  private static int words(int bits) {
    return (bits + 63) / 64;
  }
}
