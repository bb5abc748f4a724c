package org.hushwatt.table;

/** The price rule for concave rates: water-filling, at a higher price if the limit binds. */
final class ConcaveAtPrice implements PriceRule.Allocator {
  private static final double ROUNDING = 1e-9;

  private final SlotRates slotRates;
  private final double step;
  private final WaterFill waterFill;
  private final Rate[] rates;
  private final double[] gains;

  /** {@code step} is the unit of a sub-carrier's power, or 0 for none. */
  ConcaveAtPrice(SlotRates slotRates, int subcarriers, double step) {
    this.slotRates = slotRates;
    this.step = step;
    waterFill = new WaterFill(slotRates.size());
    rates = new Rate[subcarriers];
    gains = new double[subcarriers];
    int subcarrier = 0;
    for (int group = 0; group < slotRates.size(); group++) {
      for (int copy = 0; copy < slotRates.count(group); copy++) {
        rates[subcarrier++] = slotRates.rate(group);
      }
    }
  }

  @Override
  public void allocate(double price, double most, double[] powers) {
    waterFill.load(slotRates);
    if (price == 0 || waterFill.demand(price, 2 * most) > most) {
      waterFill.fill(most, price);
    }
    waterFill.write(powers, most);
    if (step > 0) {
      roundToSteps(price, most, powers);
    }
  }

  /** Rounds down, then gives out the steps that are left wherever they are worth their price. */
  private void roundToSteps(double price, double most, double[] powers) {
    double left = Math.floor(most / step + ROUNDING);
    for (int i = 0; i < rates.length; i++) {
      double whole = Math.min(left, Math.floor(powers[i] / step));
      left -= whole;
      powers[i] = whole * step;
      gains[i] = nextGain(i, powers[i], price);
    }
    // Rounding took less than a step from each, so twice their number leaves room to spare.
    for (int given = 0; given < Math.min(left, 2.0 * rates.length); given++) {
      int best = 0;
      for (int i = 1; i < rates.length; i++) {
        best = gains[i] > gains[best] ? i : best;
      }
      if (gains[best] <= price * step) {
        return;
      }
      powers[best] += step;
      gains[best] = nextGain(best, powers[best], price);
    }
  }

  private double nextGain(int subcarrier, double power, double price) {
    Rate rate = rates[subcarrier];
    return rate.firstSlope() > price ? rate.at(power + step) - rate.at(power) : 0;
  }
}
