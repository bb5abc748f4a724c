package org.hushwatt.modem.ofdm;

import java.util.HashMap;
import java.util.Map;

/**
 * Gives the likelihood ratios of a PAM symbol's bits from a table, for one constellation and
 * signal-to-noise ratio. Cells are an eighth of the noise's deviation wide, which costs 0.006 dB.
 */
public final class Demapper {
  private static final double LOWEST_DB = -25;
  private static final double CELLS_PER_DEVIATION = 8;
  private static final double MOST_CERTAIN = 1e7;

  private final int bits;
  private final double cellsPerUnit;
  private final int cells;
  private final float[] ratios;

  private Demapper(int bits, double snr) {
    this.bits = bits;
    Pam pam = Pam.of(bits);
    cellsPerUnit = CELLS_PER_DEVIATION * Math.sqrt(snr);
    cells = 2 * (int) (pam.peak() * cellsPerUnit + 5 * CELLS_PER_DEVIATION);
    ratios = new float[cells * bits];
    for (int cell = 0; cell < cells; cell++) {
      double[] sums = pam.likelihoods((cell + 0.5 - cells / 2.0) / cellsPerUnit, snr);
      double floor = (sums[0] + sums[1]) / MOST_CERTAIN;
      for (int bit = 0; bit < bits; bit++) {
        ratios[cell * bits + bit] = (float) ((sums[2 * bit] + floor) / (sums[2 * bit + 1] + floor));
      }
    }
  }

  /** Writes P(0) / P(1) for each bit of a received amplitude, and returns the place after them. */
  public int demap(double amplitude, float[] into, int at) {
    int cell = Math.max(0, Math.min(cells - 1, (int) (amplitude * cellsPerUnit + cells / 2.0)));
    for (int bit = 0; bit < bits; bit++) {
      into[at + bit] = ratios[cell * bits + bit];
    }
    return at + bits;
  }

  /** Keeps the demappers that one thread has needed, to the nearest half dB. */
  public static final class Cache {
    private final Map<Integer, Demapper> made = new HashMap<>();

    public Demapper get(int bits, double snr) {
      double db = snr > 0 ? 10 * Math.log10(snr) : LOWEST_DB;
      int halves =
          (int) Math.round(2 * Math.max(LOWEST_DB, Math.min(db, Pam.of(bits).highestDb())));
      return made.computeIfAbsent(
          halves * 8 + bits, key -> new Demapper(bits, Math.pow(10, halves / 20.0)));
    }
  }
}
