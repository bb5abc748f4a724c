package org.hushwatt.fleet;

import java.util.Optional;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;

/** The signed table on a node's {@code policy/desired} topic. Its signature is not checked. */
public record RetainedOffer(long version, String digest, double promisedRate) {
  static Optional<RetainedOffer> read(byte[] payload) {
    try {
      SignedTable signed = SignedTable.readUnverified(payload);
      Table table = signed.table();
      return Optional.of(new RetainedOffer(signed.version(), table.digest(), table.promisedRate()));
    } catch (TableException noOffer) {
      return Optional.empty();
    }
  }
}
