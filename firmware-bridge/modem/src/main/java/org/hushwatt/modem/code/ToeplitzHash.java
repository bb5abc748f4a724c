package org.hushwatt.modem.code;

import java.util.Arrays;

/**
 * Multiplies bits by a Toeplitz matrix over GF(2), in less than quadratic time. No branch or memory
 * address depends on the bits, which are secret.
 */
final class ToeplitzHash {
  /** A vector of at most so many words is not worth Karatsuba's method. */
  private static final int LEAF = 63;

  /** So many bits of the matrix, which is public, choose one multiple of the vector. */
  private static final int DIGIT = 5;

  /** So many multiples are added in one loop. */
  private static final int GROUP = 4;

  /** A multiple has one word more than the vector, and zeros on both sides for its group. */
  private static final int STRIDE = LEAF + 1 + 2 * GROUP;

  private final long[] multiples = new long[STRIDE << DIGIT];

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
    return Bits.bytes(new ToeplitzHash().product(matrix, input));
  }

  /**
   * The middle words of the product of two polynomials: as many as the matrix has more than the
   * vector. Karatsuba's method makes it from three products of half the size, in place of four.
   */
  private long[] product(long[] matrix, long[] vector) {
    int columns = vector.length;
    int rows = matrix.length - columns;
    if (columns <= LEAF) {
      return leaf(matrix, vector);
    }
    int half = (Math.max(rows, columns) + 1) / 2;
    if (columns <= half) {
      long[] result = Arrays.copyOf(product(Arrays.copyOf(matrix, half + columns), vector), rows);
      return add(result, half, product(Arrays.copyOfRange(matrix, half, matrix.length), vector));
    }
    long[] left = Arrays.copyOf(vector, half);
    long[] right = Arrays.copyOfRange(vector, half, columns);
    int corner = right.length;
    if (rows <= half) {
      return add(
          product(Arrays.copyOfRange(matrix, corner, matrix.length), left),
          0,
          product(Arrays.copyOf(matrix, rows + corner), right));
    }
    long[] shared =
        product(Arrays.copyOfRange(matrix, corner, corner + 2 * half), add(left.clone(), 0, right));
    long[] result = Arrays.copyOf(shared, rows);
    System.arraycopy(shared, 0, result, half, rows - half);
    add(result, 0, product(sum(matrix, 0, half, columns), right));
    return add(result, half, product(sum(matrix, corner, columns, rows), left));
  }

  /** The same by Horner's rule, over the places of a digit in the matrix's words. */
  private long[] leaf(long[] matrix, long[] vector) {
    int columns = vector.length;
    int rows = matrix.length - columns;
    tabulate(vector);
    // The sums start one word early, for the bits that are carried into the first.
    long[] sums = new long[rows + 1];
    long[] words = Arrays.copyOf(matrix, matrix.length + GROUP);
    for (int place = (Long.SIZE - 1) / DIGIT * DIGIT; place >= 0; place -= DIGIT) {
      for (int i = rows; i > 0; i--) {
        sums[i] = (sums[i] << DIGIT) | (sums[i - 1] >>> (Long.SIZE - DIGIT));
      }
      sums[0] <<= DIGIT;
      for (int k = 0; k < matrix.length; k += GROUP) {
        int first = k + 1 - columns;
        addGroup(
            start(words[k], place) - first,
            start(words[k + 1], place) - first - 1,
            start(words[k + 2], place) - first - 2,
            start(words[k + 3], place) - first - 3,
            sums,
            Math.max(0, first),
            Math.min(rows, k + GROUP) + 1);
      }
    }
    return Arrays.copyOfRange(sums, 1, rows + 1);
  }

  private void tabulate(long[] vector) {
    Arrays.fill(multiples, 0);
    System.arraycopy(vector, 0, multiples, STRIDE + GROUP, vector.length);
    for (int digit = 2; digit < 1 << DIGIT; digit += 2) {
      for (int i = GROUP; i <= GROUP + vector.length; i++) {
        int from = digit / 2 * STRIDE + i;
        long doubled = (multiples[from] << 1) | (multiples[from - 1] >>> (Long.SIZE - 1));
        multiples[digit * STRIDE + i] = doubled;
        multiples[(digit + 1) * STRIDE + i] = doubled ^ multiples[STRIDE + i];
      }
    }
  }

  /** Where the multiple starts that the digit at this place of a word chooses. */
  private static int start(long word, int place) {
    return ((int) (word >>> place) & ((1 << DIGIT) - 1)) * STRIDE + GROUP;
  }

  private void addGroup(int a, int b, int c, int d, long[] sums, int from, int to) {
    long[] table = multiples;
    for (int i = from; i < to; i++) {
      sums[i] ^= table[a + i] ^ table[b + i] ^ table[c + i] ^ table[d + i];
    }
  }

  /** The sum of two spans of the words. */
  private static long[] sum(long[] words, int one, int other, int length) {
    return add(
        Arrays.copyOfRange(words, one, one + length),
        0,
        Arrays.copyOfRange(words, other, other + length));
  }

  private static long[] add(long[] sum, int from, long[] term) {
    for (int i = 0; i < term.length; i++) {
      sum[from + i] ^= term[i];
    }
    return sum;
  }

  private static int words(int bits) {
    return (bits + 63) / 64;
  }
}
