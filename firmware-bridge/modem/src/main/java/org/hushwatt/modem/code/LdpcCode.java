package org.hushwatt.modem.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A systematic, quasi-cyclic, irregular repeat-accumulate code of any length and rate. It is built
 * from those two numbers alone, so sender and receiver store no matrix.
 *
 * <p>Bits and checks come in blocks of {@link #lanes}. Lane z of a block row checks lane (z +
 * shift) mod lanes of each of its columns. The last information block is shortened and one parity
 * block punctured, so the lanes need not divide either number.
 */
public final class LdpcCode {
  private static final int HEAVY_DEGREE = 12;
  private static final int LIGHT_DEGREE = 3;
  private static final int FEWEST_ROWS = 16;
  private static final int FEWEST_INFORMATION_COLUMNS = 12;
  private static final int FEWEST_COLUMNS = 64;
  private static final int MOST_LANES = 1024;
  private static final int SHIFT_TRIES = 64;

  private final int length;
  private final int information;
  final int lanes;
  final int informationColumns;

  /** The first so many columns are each in up to {@link #HEAVY_DEGREE} rows. */
  final int heavyColumns;

  /** By block row: its block columns, of which the last two are the accumulator's. */
  final int[][] columns;

  final int[][] shifts;

  /** A code of {@code length} bits, of which {@code information} are free; at least 2 are not. */
  public LdpcCode(int length, int information) {
    if (information < 1 || length - information < 2) {
      throw new IllegalArgumentException("no code has " + information + " bits in " + length);
    }
    this.length = length;
    this.information = information;
    int parity = length - information;
    int most = Math.min(parity / FEWEST_ROWS, information / FEWEST_INFORMATION_COLUMNS);
    lanes =
        Integer.highestOneBit(
            Math.max(1, Math.min(most, Math.min(length / FEWEST_COLUMNS, MOST_LANES))));
    informationColumns = (information + lanes - 1) / lanes;
    heavyColumns = (int) Math.round(Math.min(0.6 * information, 0.14 * length) / lanes);
    int rows = (parity + lanes - 1) / lanes;
    columns = new int[rows][];
    shifts = new int[rows][];
    connect(rows);
  }

  public int length() {
    return length;
  }

  public int information() {
    return information;
  }

  /** The codeword: the information bits, then the parity bits. Linear over GF(2). */
  public byte[] encode(byte[] bits) {
    byte[] padded = Arrays.copyOf(bits, informationColumns * lanes);
    int rows = columns.length;
    byte[][] parity = new byte[rows][];
    byte[] sum = new byte[lanes];
    byte[] rotated = new byte[lanes];
    for (int row = 0; row < rows; row++) {
      for (int edge = 0; edge < columns[row].length - 2; edge++) {
        int start = columns[row][edge] * lanes;
        int shift = shifts[row][edge];
        System.arraycopy(padded, start + shift, rotated, 0, lanes - shift);
        System.arraycopy(padded, start, rotated, lanes - shift, shift);
        xor(sum, rotated);
      }
      parity[row] = sum.clone();
    }
    // The accumulator runs down the rows of one lane, and then carries into the next lane.
    byte[] carry = new byte[lanes];
    for (int lane = 1; lane < lanes; lane++) {
      carry[lane] = (byte) (carry[lane - 1] ^ sum[lane - 1]);
    }
    byte[] codeword = Arrays.copyOf(bits, length);
    int at = information;
    for (int row = 0; row < rows; row++) {
      int sent = sentLanes(informationColumns + row);
      xor(parity[row], carry);
      System.arraycopy(parity[row], 0, codeword, at, sent);
      at += sent;
    }
    return codeword;
  }

  /**
   * The parity checks, for another decoder to use. Each lists its bits by their place in the
   * codeword; a place from {@link #length} up is a punctured bit, which is not sent.
   */
  public int[][] checks() {
    int[] starts = new int[informationColumns + columns.length + 1];
    for (int column = 0; column + 1 < starts.length; column++) {
      starts[column + 1] = starts[column] + sentLanes(column);
    }
    int[][] checks = new int[checkCount()][];
    for (int check = 0; check < checks.length; check++) {
      int row = check / lanes;
      IntStream.Builder places = IntStream.builder();
      for (int edge = 0; edge < columns[row].length - (check == 0 ? 1 : 0); edge++) {
        int column = columns[row][edge];
        int lane = (check + shifts[row][edge]) % lanes;
        if (lane < sentLanes(column)) {
          places.add(starts[column] + lane);
        } else if (column >= informationColumns) {
          places.add(length + lane - sentLanes(column));
        }
      }
      checks[check] = places.build().toArray();
    }
    return checks;
  }

  int checkCount() {
    return columns.length * lanes;
  }

  /** How many of a column's first lanes are in the codeword. */
  int sentLanes(int column) {
    if (column == informationColumns - 1) {
      return information - column * lanes;
    }
    boolean punctured = column == informationColumns + columns.length / 2;
    return punctured ? length - information - (columns.length - 1) * lanes : lanes;
  }

  private static void xor(byte[] sum, byte[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] ^= term[i];
    }
  }

  private void connect(int rows) {
    // Random's algorithm is fixed by its specification, so every JDK builds the same code.
    Random random = new Random(((long) length << 24) + information);
    List<List<int[]>> edges = Stream.<List<int[]>>generate(ArrayList::new).limit(rows).toList();
    Set<Long> differences = new HashSet<>();
    int[] deck = IntStream.range(0, rows).toArray();
    int dealt = 0;
    for (int column = 0; column < informationColumns; column++) {
      int degree = Math.min(rows, column < heavyColumns ? HEAVY_DEGREE : LIGHT_DEGREE);
      int[] chosenRows = new int[degree];
      int[] chosenShifts = new int[degree];
      for (int edge = 0; edge < degree; edge++) {
        // Rows are dealt like cards, which keeps their degrees within one of each other.
        int card;
        do {
          card = dealt + random.nextInt(rows - dealt);
        } while (contains(chosenRows, edge, deck[card]));
        int row = deck[card];
        deck[card] = deck[dealt];
        deck[dealt] = row;
        dealt = (dealt + 1) % rows;
        chosenRows[edge] = row;
        chooseShift(chosenRows, chosenShifts, edge, differences, random);
        edges.get(row).add(new int[] {column, chosenShifts[edge]});
      }
    }
    for (int row = 0; row < rows; row++) {
      List<int[]> own = edges.get(row);
      own.add(new int[] {informationColumns + row, 0});
      own.add(new int[] {informationColumns + (row + rows - 1) % rows, row == 0 ? lanes - 1 : 0});
      columns[row] = own.stream().mapToInt(edge -> edge[0]).toArray();
      shifts[row] = own.stream().mapToInt(edge -> edge[1]).toArray();
    }
  }

  /**
   * Picks the shift that closes the fewest short cycles. Two columns close one of length 4 if their
   * shifts differ alike in two rows; a difference of 0 or 1 closes one through the accumulator.
   */
  private void chooseShift(
      int[] rows, int[] chosen, int edge, Set<Long> differences, Random random) {
    int best = 0;
    int fewest = Integer.MAX_VALUE;
    for (int tries = 0; tries < SHIFT_TRIES && fewest > 0; tries++) {
      chosen[edge] = random.nextInt(lanes);
      int cycles = 0;
      for (int other = 0; other < edge; other++) {
        int apart = (chosen[edge] - chosen[other] + 1) & (lanes - 1);
        cycles += apart <= 2 || differences.contains(difference(rows, chosen, edge, other)) ? 1 : 0;
      }
      if (cycles < fewest) {
        fewest = cycles;
        best = chosen[edge];
      }
    }
    chosen[edge] = best;
    for (int other = 0; other < edge; other++) {
      differences.add(difference(rows, chosen, edge, other));
    }
  }

  private long difference(int[] rows, int[] chosen, int one, int other) {
    int low = rows[one] < rows[other] ? one : other;
    int high = one + other - low;
    return ((long) rows[low] * columns.length + rows[high]) * lanes
        + ((chosen[high] - chosen[low]) & (lanes - 1));
  }

  private static boolean contains(int[] values, int count, int value) {
    for (int i = 0; i < count; i++) {
      if (values[i] == value) {
        return true;
      }
    }
    return false;
  }
}
