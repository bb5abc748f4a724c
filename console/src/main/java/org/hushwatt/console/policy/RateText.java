package org.hushwatt.console.policy;

import java.util.Optional;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Table;

/** A table's promised rate, for people. */
final class RateText {
  private RateText() {}

  /** Empty unless the scenario gave a bandwidth. */
  static Optional<Double> bitsPerSecond(Table table) {
    return table
        .units()
        .filter(units -> units.bandwidthHertz() > 0)
        .map(units -> table.promisedRate() * table.hertz());
  }

  static String promised(Table table, int digits) {
    return Decimal.format(table.promisedRate(), digits)
        + " bit/s/Hz"
        + bitsPerSecond(table).map(bits -> " (" + Decimal.format(bits, 4) + " bit/s)").orElse("");
  }
}
