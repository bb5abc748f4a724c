package org.hushwatt.table;

import java.util.Arrays;

/**
 * The uniform split as one sub-carrier: the rate of all of them when they share a power equally.
 * For one thread.
 */
final class EqualShares extends Rate {
  private final int subcarriers;
  private final Tangent part = new Tangent();
  private SlotRates shared = new SlotRates(0);
  private double[] grid = new double[0];
  private double[] shareGrid = grid;
  private double[] shareRow = grid;

  public EqualShares(int subcarriers) {
    this.subcarriers = subcarriers;
  }

  /** Points this rate at a slot's sub-carriers. */
  public void share(SlotRates slotRates) {
    shared = slotRates;
  }

  @Override
  public double at(double power) {
    double sum = 0;
    for (int i = 0; i < shared.size(); i++) {
      sum += shared.count(i) * shared.rate(i).at(power / subcarriers);
    }
    return sum;
  }

  @Override
  public double firstSlope() {
    double sum = 0;
    for (int i = 0; i < shared.size(); i++) {
      sum += shared.count(i) * shared.rate(i).firstSlope();
    }
    return sum / subcarriers;
  }

  @Override
  public void differentiate(double power, Tangent tangent) {
    tangent.slope = 0;
    tangent.bend = 0;
    for (int i = 0; i < shared.size(); i++) {
      shared.rate(i).differentiate(power / subcarriers, part);
      tangent.slope += shared.count(i) * part.slope / subcarriers;
      tangent.bend += shared.count(i) * part.bend / subcarriers / subcarriers;
    }
  }

  @Override
  public void tabulate(double[] powers, int last, double[] row) {
    if (!Arrays.equals(grid, powers)) {
      grid = powers;
      shareGrid = new double[powers.length];
      shareRow = new double[powers.length];
      Arrays.setAll(shareGrid, i -> powers[i] / subcarriers);
    }
    Arrays.fill(row, 0, last + 1, 0);
    for (int i = 0; i < shared.size(); i++) {
      shared.rate(i).tabulate(shareGrid, last, shareRow);
      for (int p = 0; p <= last; p++) {
        row[p] += shared.count(i) * shareRow[p];
      }
    }
  }
}
