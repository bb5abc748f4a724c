package org.hushwatt.modem.code;

import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Layered sum-product decoding, for one thread. It works on likelihood ratios P(0) / P(1), not on
 * their logarithms: with tanh(L / 2) = (x - 1) / (x + 1), every step is a short loop of the four
 * operations over a block's lanes, which the JIT compiler turns into vector instructions. Java 17
 * does not do that for the minima of small integers, nor for a loop much longer than these.
 */
public final class LdpcDecoder {
  /** The most passes over the checks. */
  public static final int MAX_ITERATIONS = 100;

  /** A word is given up after so many passes that fail no fewer checks than an earlier one. */
  private static final int PATIENCE = 20;

  /**
   * A word of a code of rate 1/2 or more is given up if it still fails this share of the checks
   * after so many passes. A word that can be decoded starts at about that share, and noise at half.
   */
  private static final double HOPELESS_SHARE = 0.45;

  private static final int HOPELESS_PASSES = 4;

  /** The information bits may be right when half a pass fails no more than so many checks. */
  private static final int FEW_FAILURES = 100;

  /** The bound on the channel's ratios, and the ratio of a bit that is known to be 0. */
  private static final float SUREST_RATIO = 1e7f;

  /** Each check's product starts below 1, which keeps its messages within e^11.5 of even. */
  private static final float MOST_CERTAIN = 1 - 2e-5f;

  /**
   * A further factor that keeps the messages to a heavy column within e^5.8. So a belief, which is
   * the product of its messages and the channel's ratio, stays a normal float with no clamping.
   */
  private static final float HEAVY_CERTAIN = 0.994f;

  /** Keeps a tanh from being 0, so that it can be divided out of the product. */
  private static final float NUDGE = 1e-10f;

  private LdpcCode code;
  private float[][] beliefs = new float[0][];
  private float[][] messages = new float[0][];
  private float[] spare = new float[0];
  private float[] product = new float[0];

  /** By row: the place of its first message. */
  private int[] firstEdges = new int[0];

  /** A column's beliefs are left in the rotation of the row that last used them. */
  private int[] rotations = new int[0];

  private int iterations;

  public LdpcDecoder(LdpcCode code) {
    this.code = code;
    use(code);
  }

  /** Changes to another code, keeping the memory that still fits. */
  public void use(LdpcCode other) {
    code = other;
    int rows = code.columns.length;
    firstEdges = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      firstEdges[row + 1] = firstEdges[row] + code.columns[row].length;
    }
    rotations = new int[code.informationColumns + rows];
    beliefs = blocks(beliefs, rotations.length);
    messages = blocks(messages, firstEdges[rows]);
    spare = new float[code.lanes];
    product = new float[code.lanes];
  }

  public LdpcCode code() {
    return code;
  }

  /**
   * The likeliest information bits that were found; the caller's checksum says if they are right.
   *
   * @param ratios P(0) / P(1) for each bit of the codeword, from 1e-7 to 1e7
   */
  public byte[] decode(float[] ratios) {
    return decode(ratios, 0, bits -> false);
  }

  /**
   * The same, but it stops once few checks fail and the checksum holds. That saves about a quarter
   * of the passes, since the parity bits are the last to come right.
   */
  public byte[] decode(float[] ratios, Predicate<byte[]> checksumHolds) {
    return decode(ratios, Math.min(FEW_FAILURES, code.checkCount() / 100), checksumHolds);
  }

  /** The passes that the last {@link #decode} began. */
  public int iterations() {
    return iterations;
  }

  private byte[] decode(float[] ratios, int fewFailures, Predicate<byte[]> checksumHolds) {
    load(ratios);
    int earlier = Integer.MAX_VALUE / 2;
    int fewest = Integer.MAX_VALUE;
    int bestHalf = 0;
    // Even and odd rows by turns need fewer passes than the rows in order.
    for (int half = 0; half < 2 * MAX_ITERATIONS && half < bestHalf + 2 * PATIENCE; half++) {
      iterations = half / 2 + 1;
      int failures = 0;
      for (int row = half % 2; row < code.columns.length; row += 2) {
        failures += update(row);
      }
      if (earlier + failures == 0) {
        break;
      }
      if (failures < fewFailures) {
        byte[] bits = bits();
        if (checksumHolds.test(bits)) {
          return bits;
        }
      }
      if (earlier + failures < fewest) {
        fewest = earlier + failures;
        bestHalf = half;
      }
      if (half >= 2 * HOPELESS_PASSES
          && fewest > HOPELESS_SHARE * code.checkCount()
          && 2 * code.information() >= code.length()) {
        break;
      }
      earlier = failures;
    }
    return bits();
  }

  private void load(float[] ratios) {
    int at = 0;
    for (int column = 0; column < rotations.length; column++) {
      int sent = code.sentLanes(column);
      System.arraycopy(ratios, at, beliefs[column], 0, sent);
      // A shortened bit is known to be 0, and nothing is known of a punctured one.
      Arrays.fill(
          beliefs[column], sent, code.lanes, column < code.informationColumns ? SUREST_RATIO : 1);
      at += sent;
    }
    Arrays.fill(rotations, 0);
    for (int edge = 0; edge < firstEdges[code.columns.length]; edge++) {
      Arrays.fill(messages[edge], 0, code.lanes, 1);
    }
  }

  private byte[] bits() {
    byte[] bits = new byte[code.information()];
    for (int column = 0; column < code.informationColumns; column++) {
      float[] belief = turn(column, 0);
      int first = column * code.lanes;
      int sent = code.sentLanes(column);
      for (int lane = 0; lane < sent; lane++) {
        bits[first + lane] = (byte) (Float.floatToRawIntBits(belief[lane] - 1) >>> 31);
      }
    }
    return bits;
  }

  /** Updates a block row, and returns how many of its checks failed. */
  private int update(int row) {
    int[] columns = code.columns[row];
    int lanes = code.lanes;
    int last = columns.length - 1;
    Arrays.fill(product, MOST_CERTAIN);
    float lastParityBit = 0;
    for (int edge = 0; edge <= last; edge++) {
      float[] belief = turn(columns[edge], code.shifts[row][edge]);
      float[] message = messages[firstEdges[row] + edge];
      if (row == 0 && edge == last) {
        // The accumulator starts from a known 0, where the rotation has put its final bit.
        lastParityBit = belief[0];
        belief[0] = SUREST_RATIO;
        message[0] = 1;
      }
      gather(belief, message, product, lanes);
    }
    // Backwards, since those arrays are the likeliest to be in the cache. Heavy columns come last.
    boolean heavy = false;
    for (int edge = last; edge >= 0; edge--) {
      if (!heavy && columns[edge] < code.heavyColumns) {
        heavy = true;
        scale(product, HEAVY_CERTAIN);
      }
      scatter(beliefs[columns[edge]], messages[firstEdges[row] + edge], product, lanes);
    }
    if (row == 0) {
      beliefs[columns[last]][0] = lastParityBit;
    }
    return notPositive(product, lanes);
  }

  /** A column's beliefs, in this rotation. */
  private float[] turn(int column, int shift) {
    int by = (shift - rotations[column]) & (code.lanes - 1);
    if (by != 0) {
      float[] old = beliefs[column];
      System.arraycopy(old, by, spare, 0, code.lanes - by);
      System.arraycopy(old, 0, spare, code.lanes - by, by);
      beliefs[column] = spare;
      spare = old;
      rotations[column] = shift;
    }
    return beliefs[column];
  }

  /**
   * Takes the check's last message, which is kept as its inverse, out of the belief. The tanh of
   * the rest goes into the product, and takes the message's place.
   */
  private static void gather(float[] belief, float[] message, float[] product, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float rest = belief[i] * message[i];
      float tanh = (rest - 1) / (rest + 1) + NUDGE;
      belief[i] = rest;
      message[i] = tanh;
      product[i] *= tanh;
    }
  }

  /** Puts the new message into the belief. One division gives both the message and its inverse. */
  private static void scatter(float[] belief, float[] message, float[] product, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float zero = message[i] + product[i];
      float one = message[i] - product[i];
      float scale = 1 / (zero * one);
      belief[i] *= zero * zero * scale;
      message[i] = one * one * scale;
    }
  }

  private static void scale(float[] values, float factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  private static int notPositive(float[] values, int lanes) {
    int count = 0;
    for (int i = 0; i < lanes; i++) {
      count += Float.floatToRawIntBits(values[i] - Float.MIN_NORMAL) >>> 31;
    }
    return count;
  }

  private float[][] blocks(float[][] old, int count) {
    float[][] blocks = Arrays.copyOf(old, Math.max(old.length, count));
    for (int i = 0; i < count; i++) {
      if (i >= old.length || old[i].length < code.lanes) {
        blocks[i] = new float[code.lanes];
      }
    }
    return blocks;
  }
}
