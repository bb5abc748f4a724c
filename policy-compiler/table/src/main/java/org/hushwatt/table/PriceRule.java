package org.hushwatt.table;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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
  private final Regime regime;
  private final Carriers carriers;

  private final Allocator allocator;

  /** Null unless the radio has power levels. */
  private final @Nullable Splitter levels;

  private final double[] charges;

  /** A rule for these sub-carriers, which the caller shows each slot's estimate. */
  public PriceRule(RateModel model, Units units, Carriers carriers) {

    this.units = units;
    this.carriers = carriers;

    draw = RadioDraw.of(units, model.hardware());
    regime = model.regime();
    charges = new double[model.hardware().levels().size() + 1];
    levels = charges.length > 1 ? new PowerLevels(model, units) : null;
    if (levels != null) {
      levels.load(carriers, charges.length - 1);
    }
    allocator = allocator(model, units, carriers);
  }

  private static Allocator allocator(RateModel model, Units units, Carriers carriers) {
    int shares = model.regime().subcarriers();
    double step = units.stepWatts() / units.referenceWatts();
    SlotRates slotRates = carriers;
    if (model.regime().split() == Split.UNIFORM) {
      EqualShares together = new EqualShares(shares);
      together.share(carriers);
      slotRates = new SlotRates(1);
      slotRates.add(together, 1);
      step *= shares;
      shares = 1;
    }
    return model.concave()
        ? new ConcaveAtPrice(slotRates, shares, step)
        : new LadderAtPrice(slotRates, shares, step, units.maxWatts() / units.referenceWatts());
  }

  /**
   * Fills in each sub-carrier's power, as a multiple of the reference power.
   *
   * @param price in bit/s/Hz per watt drawn; infinite for silence
   * @param spareJoules the most that the slot may draw
   */
  public void allocate(double price, double spareJoules, double[] powers) {
    Arrays.fill(powers, 0, regime.subcarriers(), 0);
    double most = Math.min(draw.radiated(spareJoules), units.maxWatts()) / units.referenceWatts();
    if (!(most > 0 && price < Double.POSITIVE_INFINITY)) {
      return;
    }
    if (levels != null) {
      takeLevel(levels, price, spareJoules, powers);
      return;
    }
    double ofPower =
        price * (draw.hardware().airShare() * units.referenceWatts() / draw.efficiency());
    fill(ofPower, most, powers);
    if (draw.hardware().hasFixedCost()
        && !(carriers.rate(powers, 1)
            > price * draw.drawnPower(total(powers) * units.referenceWatts()))) {
      Arrays.fill(powers, 0, regime.subcarriers(), 0);
    }
  }

  private void takeLevel(Splitter splitter, double price, double spareJoules, double[] powers) {
    int most = 0;
    for (; most + 1 < charges.length; most++) {
      double radiated = draw.hardware().levels().get(most).radiated();
      if (draw.energy(radiated) > spareJoules) {
        break;
      }
      charges[most + 1] = price * draw.drawnPower(radiated);
    }
    if (regime.seesReceiver()) {
      splitter.load(carriers, most);
    }
    int choice = splitter.choose(charges, most);
    if (choice > 0) {
      splitter.split(choice, powers);
    }
  }

  private void fill(double price, double most, double[] powers) {
    allocator.allocate(price, most, powers);
    if (regime.split() == Split.UNIFORM) {
      Arrays.fill(powers, 0, regime.subcarriers(), powers[0] / regime.subcarriers());
    }
  }

  private double total(double[] powers) {
    double sum = 0;
    for (int i = 0; i < regime.subcarriers(); i++) {
      sum += powers[i];
    }
    return sum;
  }
}
