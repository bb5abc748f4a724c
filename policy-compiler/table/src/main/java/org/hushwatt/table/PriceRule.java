package org.hushwatt.table;

import java.util.Arrays;

/**
 * A day-and-night table's rule within a slot: the powers that give the most rate less the price of
 * what they draw, within the radio's limit. For one thread; it allocates nothing.
 */
public final class PriceRule {
  /** Chooses the powers for a slot, at a price of rate per power and within a total. */
  interface Allocator {
    void allocate(double price, double most, double[] powers);
  }

  private final Units units;
  private final RadioDraw draw;
  private final int subcarriers;
  private final boolean uniform;
  private final Allocator allocator;

  /** A rule for these sub-carriers, which the caller shows each slot's estimate. */
  public PriceRule(RateModel model, Units units, Carriers carriers) {
    this.units = units;
    draw = units.draw();
    subcarriers = model.regime().subcarriers();
    uniform = model.regime().split() == Split.UNIFORM;
    double step = units.stepWatts() / units.referenceWatts();
    SlotRates slotRates = carriers;
    if (uniform) {
      EqualShares together = new EqualShares(subcarriers);
      together.share(carriers);
      slotRates = new SlotRates(1);
      slotRates.add(together, 1);
      step *= subcarriers;
    }
    int shares = uniform ? 1 : subcarriers;
    allocator =
        model.concave()
            ? new ConcaveAtPrice(slotRates, shares, step)
            : new LadderAtPrice(slotRates, shares, step, units.maxWatts() / units.referenceWatts());
  }

  /**
   * Fills in each sub-carrier's power, as a multiple of the reference power.
   *
   * @param price in bit/s/Hz per watt drawn; infinite for silence
   * @param mostWatts a limit on the radiated total, besides the radio's own
   */
  public void allocate(double price, double mostWatts, double[] powers) {
    Arrays.fill(powers, 0, subcarriers, 0);
    double most = Math.min(mostWatts, units.maxWatts()) / units.referenceWatts();
    if (most > 0 && price < Double.POSITIVE_INFINITY) {
      allocator.allocate(price * draw.drawnPower(units.referenceWatts()), most, powers);
      if (uniform) {
        Arrays.fill(powers, 0, subcarriers, powers[0] / subcarriers);
      }
    }
  }
}
