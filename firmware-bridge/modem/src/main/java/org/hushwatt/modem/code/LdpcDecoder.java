package org.hushwatt.modem.code;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Layered sum-product decoding, for one thread. It works on likelihood ratios P(0) / P(1), not on
 * their logarithms: with tanh(L / 2) = (x - 1) / (x + 1), every step is a short loop of the four
 * operations over a block's lanes, which the JIT compiler turns into vector instructions.
 */
public final class LdpcDecoder {
  /** The most passes over the checks. */
  public static final int MAX_ITERATIONS = 100;

  /** Beliefs stay between this and its inverse, so no product leaves the range of normal floats. */
  private static final float LEAST_RATIO = 1e-12f;

  /** Each check's product starts below 1, which keeps its messages within e^11.5 of even. */
  private static final float MOST_CERTAIN = 1 - 2e-5f;

  /** Keeps a tanh from being 0, so that it can be divided out of the product. */
  private static final float NUDGE = 1e-10f;

  private LdpcCode code;
  private float[][] beliefs = new float[0][];
  private float[][] messages = new float[0][];
  private float[][] rotated = new float[0][];
  private float[][] tanhs = new float[0][];
  private float[] product = new float[0];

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
    int widest = Stream.of(code.columns).mapToInt(row -> row.length).max().orElseThrow();
    beliefs = blocks(beliefs, code.informationColumns + code.columns.length);
    messages = blocks(messages, Stream.of(code.columns).mapToInt(row -> row.length).sum());
    rotated = blocks(rotated, widest);
    tanhs = blocks(tanhs, widest);
    product = new float[code.lanes];
    rotations = new int[beliefs.length];
  }

  public LdpcCode code() {
    return code;
  }

  /**
   * The likeliest information bits that were found; the caller's checksum says if they are right.
   *
   * @param ratios P(0) / P(1) for each bit of the codeword, from 1e-12 to 1e12
   */
  public byte[] decode(float[] ratios) {
    load(ratios);
    boolean satisfied = false;
    for (iterations = 0; iterations < MAX_ITERATIONS && !satisfied; iterations++) {
      satisfied = true;
      int edge = 0;
      for (int row = 0; row < code.columns.length; row++) {
        update(row, edge);
        edge += code.columns[row].length;
        satisfied = satisfied && noneNegative(product);
      }
    }
    byte[] bits = new byte[code.information()];
    int lanes = code.lanes;
    for (int column = 0; column < code.informationColumns; column++) {
      float[] belief = rotated[0];
      rotate(beliefs[column], -rotations[column] & (lanes - 1), belief);
      int sent = code.sentLanes(column);
      for (int lane = 0; lane < sent; lane++) {
        bits[column * lanes + lane] = (byte) (Float.floatToRawIntBits(belief[lane] - 1) >>> 31);
      }
    }
    return bits;
  }

  /** The passes that the last {@link #decode} took. */
  public int iterations() {
    return iterations;
  }

  private void load(float[] ratios) {
    int at = 0;
    for (int column = 0; column < beliefs.length; column++) {
      int sent = code.sentLanes(column);
      System.arraycopy(ratios, at, beliefs[column], 0, sent);
      // A shortened bit is known to be 0, and nothing is known of a punctured one.
      Arrays.fill(
          beliefs[column],
          sent,
          code.lanes,
          column < code.informationColumns ? 1 / LEAST_RATIO : 1);
      at += sent;
    }
    Arrays.fill(rotations, 0);
    for (float[] message : messages) {
      Arrays.fill(message, 1);
    }
  }

  private void update(int row, int firstEdge) {
    int[] columns = code.columns[row];
    int last = columns.length - 1;
    Arrays.fill(product, MOST_CERTAIN);
    float lastParityBit = 0;
    for (int edge = 0; edge <= last; edge++) {
      int column = columns[edge];
      int shift = code.shifts[row][edge];
      float[] belief = beliefs[column];
      if (shift == rotations[column]) {
        beliefs[column] = rotated[edge];
        rotated[edge] = belief;
      } else {
        rotate(belief, (shift - rotations[column]) & (code.lanes - 1), rotated[edge]);
        rotations[column] = shift;
      }
      if (row == 0 && edge == last) {
        // The accumulator starts from a known 0, where the rotation has put its final bit.
        lastParityBit = rotated[edge][0];
        rotated[edge][0] = 1 / LEAST_RATIO;
      }
      gather(rotated[edge], messages[firstEdge + edge], tanhs[edge], product);
    }
    // Backwards, and over the tanh, since those arrays are the likeliest to be in the cache.
    for (int edge = last; edge >= 0; edge--) {
      float[] belief = tanhs[edge];
      believe(rotated[edge], product, belief);
      remember(rotated[edge], belief, messages[firstEdge + edge]);
      tanhs[edge] = beliefs[columns[edge]];
      beliefs[columns[edge]] = belief;
    }
    if (row == 0) {
      beliefs[columns[last]][0] = lastParityBit;
    }
  }

  /**
   * Takes the check's last message, which is kept as its inverse, out of the belief, and multiplies
   * the rest into the product.
   */
  private static void gather(float[] belief, float[] inverse, float[] tanh, float[] product) {
    for (int i = 0; i < belief.length; i++) {
      float rest = belief[i] * inverse[i];
      float t = (rest - 1) / (rest + 1) + NUDGE;
      belief[i] = rest;
      tanh[i] = t;
      product[i] *= t;
    }
  }

  /** Replaces the tanh by the new belief. The fraction limits that with no comparison. */
  private static void believe(float[] rest, float[] product, float[] tanh) {
    for (int i = 0; i < rest.length; i++) {
      float zero = rest[i] * (tanh[i] + product[i]);
      float one = tanh[i] - product[i];
      tanh[i] = (zero + LEAST_RATIO * one) / (one + LEAST_RATIO * zero);
    }
  }

  /**
   * Keeps as the message only what the limit let through. Taking out more than was put in would
   * make a nearly decoded word collapse.
   */
  private static void remember(float[] rest, float[] belief, float[] inverse) {
    for (int i = 0; i < rest.length; i++) {
      inverse[i] = rest[i] / belief[i];
    }
  }

  private static void rotate(float[] from, int shift, float[] to) {
    System.arraycopy(from, shift, to, 0, from.length - shift);
    System.arraycopy(from, 0, to, from.length - shift, shift);
  }

  private static boolean noneNegative(float[] values) {
    for (float value : values) {
      if (value <= 0) {
        return false;
      }
    }
    return true;
  }

  private float[][] blocks(float[][] old, int count) {
    float[][] blocks = new float[count][];
    Arrays.setAll(
        blocks,
        i -> i < old.length && old[i].length == code.lanes ? old[i] : new float[code.lanes]);
    return blocks;
  }
}
