package org.hushwatt.captures;

import java.util.Arrays;

/** A growing list of rows of gains, held in one array. */
final class GainRows {
  private final int width;
  private double[] gains = new double[0];
  private int size;

  GainRows(int width) {
    this.width = width;
  }

  void add(double[] row) {
    if ((size + 1) * width > gains.length) {
      gains = Arrays.copyOf(gains, (size + size / 2 + 1) * width);
    }
    System.arraycopy(row, 0, gains, size++ * width, width);
  }

  double get(int row, int column) {
    return gains[row * width + column];
  }

  int width() {
    return width;
  }

  int size() {
    return size;
  }
}
