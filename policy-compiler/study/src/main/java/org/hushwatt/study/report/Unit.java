package org.hushwatt.study.report;

import java.util.Arrays;
import java.util.List;

/** A unit to show values in; {@code size} is one of it, in the values' own unit. */
record Unit(String name, double size) {
  private static final List<String> PREFIXES = List.of("n", "µ", "m", "", "k", "M");
  private static final int PLAIN = PREFIXES.indexOf("");

  /** This unit with the prefix that puts a value between 1 and 1,000. */
  Unit suiting(double value) {
    int thousands = value > 0 ? (int) Math.floor(Math.log10(value / size) / 3) : 0;
    int prefix = Math.max(0, Math.min(PREFIXES.size() - 1, PLAIN + thousands));
    return new Unit(PREFIXES.get(prefix) + name, size * Math.pow(1000, prefix - PLAIN));
  }

  /** For rates in bit/s/Hz up to {@code highest}: bit/s, wherever there is a bandwidth. */
  static Unit ofRate(double hertz, double highest) {
    return hertz > 0
        ? new Unit("bit/s", 1 / hertz).suiting(Math.max(highest, 2 / hertz))
        : new Unit("bit/s/Hz", 1);
  }

  /** An axis's label, with this in place of the unit in its brackets. */
  String label(String label) {
    return label.replaceFirst("\\(.*\\)", "(" + name + ")");
  }

  double[] from(double[] amounts) {
    return Arrays.stream(amounts).map(amount -> amount / size).toArray();
  }
}
