package org.hushwatt.hardware.battery;

/** Coarse resting voltages of one cell at room temperature. A measured curve is better. */
enum Chemistry {
  /** Cobalt, NMC and NCA cells and lithium polymer, charged to 4.2 V. */
  LI_ION,
  LIFEPO4,
  /** One 2 V cell; a 12 V battery has six. */
  LEAD_ACID,
  NIMH;

  /** Half-way down its first step a cell is already on its plateau, so the ends are finer. */
  private static final double[] CHARGE = {0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 0.95, 1};

  VoltageCurve curve() {
    return new VoltageCurve(
        CHARGE,
        switch (this) {
          case LI_ION -> new double[] {3.0, 3.3, 3.4, 3.55, 3.7, 3.85, 4.02, 4.14, 4.2};
          case LIFEPO4 -> new double[] {2.5, 3.1, 3.2, 3.25, 3.3, 3.31, 3.34, 3.35, 3.55};
          case LEAD_ACID -> new double[] {1.9, 1.92, 1.93, 1.96, 2.0, 2.04, 2.08, 2.11, 2.13};
          case NIMH -> new double[] {1.0, 1.15, 1.19, 1.22, 1.26, 1.28, 1.31, 1.38, 1.42};
        });
  }
}
