package org.hushwatt.table;

import org.jspecify.annotations.Nullable;

/** Spends the whole quanta that earn more than their prices. */
final class QuantaRule implements Policy.Rule {
  private final double[] prices;
  private final int maxSpend;
  private final Regime regime;
  private final @Nullable RadioPowers radio;
  private final Carriers carriers;
  private final Splitter splitter;

  QuantaRule(PriceList list, RateModel model, @Nullable Units units, Carriers carriers) {
    radio = units == null ? null : new RadioPowers(units);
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
    int stored = stored(battery);
    if (stored == 0) {
      return 0;
    }
    load(Math.min(stored, maxSpend));
    return spend(prices, battery, powers);
  }

  /** Takes this slot's estimate, and gives its rates for totals up to {@code most}. */
  Splitter load(int most) {
    if (regime.seesReceiver()) {
      splitter.load(carriers, most);
    }
    return splitter;
  }

  /** The whole quanta that are left once this slot's idle draw is set aside. */
  int stored(double battery) {
    double quanta =
        radio == null
            ? battery
            : radio.spare(battery) / radio.units().quantumJoules() + RadioPowers.ROUNDING;
    return (int) Math.min(quanta, prices.length);
  }

  /** Decides the slot that was loaded, at these prices. */
  double spend(double[] slotPrices, double battery, double[] powers) {
    int stored = stored(battery);
    int spend = splitter.choose(slotPrices, stored, Math.min(stored, maxSpend));
    if (spend == 0) {
      return 0;
    }
    splitter.split(spend, powers);
    return radio == null
        ? spend
        : radio.toWatts(powers, regime.subcarriers(), radio.spare(battery));
  }
}
