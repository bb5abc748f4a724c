package org.hushwatt.table.policy;

import org.hushwatt.table.Regime;
import org.hushwatt.table.Units;
import org.hushwatt.table.rate.Carriers;
import org.hushwatt.table.rate.RateModel;
import org.hushwatt.table.split.Splitter;
import org.jspecify.annotations.Nullable;

/** Spends the whole quanta that earn more than their prices. */
final class QuantaRule implements Policy.Rule {
  private final double[] prices;
  private final int maxSpend;
  private final Regime regime;
  private final @Nullable Units units;
  private final Carriers carriers;
  private final Splitter splitter;

  QuantaRule(PriceList list, RateModel model, @Nullable Units units, Carriers carriers) {
    this.units = units;
    this.carriers = carriers;
    prices = list.prices();
    maxSpend = list.maxSpend();
    regime = model.regime();
    double quantumPower =
        units == null ? 1 : units.wattsFor(units.quantumJoules()) / units.referenceWatts();
    splitter = Splitter.of(model, units, quantumPower, list.steps(), maxSpend);
    // Loading once fills every cache, and is all that a regime with no estimates ever needs.
    splitter.load(carriers, maxSpend);
  }

  @Override
  public double decide(double battery, long epochMillis, double[] powers) {
    if (units == null) {
      return spend(battery, powers);
    }
    double spare = RadioPowers.spare(battery, units);
    double quanta = spare / units.quantumJoules() + RadioPowers.ROUNDING;
    if (quanta < 1 || spend(quanta, powers) == 0) {
      return 0;
    }
    return RadioPowers.toWatts(powers, regime.subcarriers(), spare, units);
  }

  private int spend(double quanta, double[] powers) {
    int stored = (int) Math.min(quanta, prices.length);
    int most = Math.min(stored, maxSpend);
    if (regime.seesReceiver()) {
      splitter.load(carriers, most);
    }
    int spend = splitter.choose(prices, stored, most);
    if (spend > 0) {
      splitter.split(spend, powers);
    }
    return spend;
  }
}
