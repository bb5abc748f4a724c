package org.hushwatt.study;

import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.CodewordCounts;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.PriceRule;
import org.hushwatt.table.Table;
import org.hushwatt.table.Tariff;
import org.hushwatt.table.Units;

/**
 * Counts a day-and-night table's lost codewords, in slots at the price that spends the mean
 * harvest.
 */
final class CodewordSample {
  private static final int GAINS = 400_000;

  private CodewordSample() {}

  static CodewordCounts of(Problem problem, Table table) {
    Tariff tariff = table.policy().schedule().orElseThrow().tariff();
    if (tariff.rungs() == 0
        || (table.model().link().isIdeal() && !problem.estimation().isStale())) {
      return CodewordCounts.NONE;
    }
    Supply.Solar supply = problem.solar();
    double meanWatts = Math.max(0, supply.meanWatts() - problem.units().orElseThrow().idleWatts());
    double price = tariff.price((int) Math.max(1, Math.round(tariff.position(meanWatts))));
    Units units = table.units().orElseThrow();
    double scale = units.referenceWatts() / problem.referencePower();
    Carriers carriers = table.model().newCarriers();
    PriceRule rule = new PriceRule(table.model(), units, carriers);
    Sender sender = new Sender(problem, table.model(), scale);
    SlotSource source = new SlotSource(problem, 1);
    double[] powers = new double[problem.regime().subcarriers()];
    for (int slot = 0; slot < GAINS / powers.length; slot++) {
      source.next();
      carriers.observe(scaled(source.receiver(), scale), scaled(source.eavesdropper(), scale));
      rule.allocate(price, Double.POSITIVE_INFINITY, powers);
      sender.send(source.gains(), scaled(powers, scale), Double.POSITIVE_INFINITY);
    }
    return sender.transmission().counts();
  }

  private static double[] scaled(double[] values, double scale) {
    double[] scaled = values.clone();
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] *= scale;
    }
    return scaled;
  }
}
