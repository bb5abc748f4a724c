package org.hushwatt.hardware.battery;

import java.util.Arrays;

/** Open-circuit voltage against the share of charge, straight between its points. */
final class VoltageCurve {
  /** Below this swing, as a share of the voltage, a 1% error is a quarter of the plateau. */
  private static final double FLAT = 0.04;

  private final double[] charges;
  private final double[] volts;

  /** The integral of voltage over charge, up to each point. */
  private final double[] energies;

  /** Charges rise strictly from 0 to 1, and volts never fall. */
  VoltageCurve(double[] charges, double[] volts) {
    this.charges = charges;
    this.volts = volts;
    this.energies = new double[charges.length];
    for (int i = 1; i < charges.length; i++) {
      energies[i] = energies[i - 1] + (charges[i] - charges[i - 1]) * (volts[i] + volts[i - 1]) / 2;
    }
  }

  VoltageCurve inSeries(int cells) {
    return new VoltageCurve(charges, Arrays.stream(volts).map(one -> one * cells).toArray());
  }

  double volts(double charge) {
    return along(charges, volts, charge);
  }

  /** The least charge at which the cell shows this voltage. */
  double charge(double voltage) {
    return along(volts, charges, voltage);
  }

  /** The share of the energy that this share of the charge holds: less, as it is at low voltage. */
  double energyShare(double charge) {
    int below = segment(charges, charge) - 1;
    double rest = (charge - charges[below]) * (volts[below] + volts(charge)) / 2;
    return (energies[below] + rest) / meanVolts();
  }

  double meanVolts() {
    return energies[energies.length - 1];
  }

  boolean isFlat() {
    return volts(0.8) - volts(0.2) < FLAT * meanVolts();
  }

  private static double along(double[] from, double[] to, double at) {
    if (at <= from[0]) {
      return to[0];
    }
    if (at > from[from.length - 1]) {
      return to[to.length - 1];
    }
    int i = segment(from, at);
    return to[i - 1] + (to[i] - to[i - 1]) * (at - from[i - 1]) / (from[i] - from[i - 1]);
  }

  /** The first index from 1 whose value is at least {@code at}, or else the last. */
  private static int segment(double[] rising, double at) {
    int low = 1;
    int high = rising.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rising[middle] < at) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
