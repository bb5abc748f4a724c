package org.hushwatt.study.export;

import java.util.List;
import java.util.Optional;
import org.hushwatt.table.AdaptivePrices;
import org.hushwatt.table.ContextMap;
import org.hushwatt.table.Table;

/** What each of a table's contexts stands for. */
final class ContextFile {
  static final String NAME = "contexts.csv";

  private ContextFile() {}

  /** Empty for a table with one context. */
  static Optional<NumberFile> of(Table table) {
    if (!(table.policy() instanceof AdaptivePrices prices) || prices.map().contexts() == 1) {
      return Optional.empty();
    }
    return Optional.of(
        new NumberFile(
            NAME,
            List.of(
                "context",
                "receiver_from",
                "eavesdropper_from",
                "smoothed_rate_from",
                "harvest_state"),
            out -> {
              for (int context = 0; context < prices.map().contexts(); context++) {
                out.accept(row(prices.map(), context));
              }
            }));
  }

  private static double[] row(ContextMap map, int context) {
    int channel = context / map.harvestStates();
    int rates = map.rateEdges().length + 1;
    int eavesdroppers = map.eavesdropperEdges().length + 1;
    return new double[] {
      context + 1,
      start(map.receiverEdges(), channel / rates / eavesdroppers),
      start(map.eavesdropperEdges(), channel / rates % eavesdroppers),
      start(map.rateEdges(), channel % rates),
      context % map.harvestStates() + 1
    };
  }

  private static double start(float[] edges, int bin) {
    return bin == 0 ? 0 : edges[bin - 1];
  }
}
