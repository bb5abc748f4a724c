package org.hushwatt.node;

import java.security.KeyPair;
import java.util.Arrays;
import java.util.Optional;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Keys;
import org.hushwatt.table.Regime;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Split;
import org.hushwatt.table.Table;

/** Small tables for a battery of 10 quanta, and the keys that sign them. */
final class Offers {
  static final KeyPair OPERATOR = Keys.generate();
  static final KeyPair STRANGER = Keys.generate();
  static final Table THRIFTY = table(2, 0.5);
  static final Table STEADY = table(2, 0.2);
  static final Table LAVISH = table(2, 0.001);

  private Offers() {}

  /** Spends each quantum that earns more than the price. */
  static Table table(int subcarriers, double price) {
    double[] prices = new double[10];
    Arrays.fill(prices, price);
    return Table.ofPrices(
        new Regime(subcarriers, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL), prices);
  }

  static byte[] signed(Table table, long version) {
    return SignedTable.sign(table, version, Optional.empty(), OPERATOR.getPrivate());
  }

  static byte[] forged(Table table, long version) {
    return SignedTable.sign(table, version, Optional.empty(), STRANGER.getPrivate());
  }

  static byte[] signedFor(String node, Table table, long version) {
    return SignedTable.sign(table, version, Optional.of(node), OPERATOR.getPrivate());
  }
}
