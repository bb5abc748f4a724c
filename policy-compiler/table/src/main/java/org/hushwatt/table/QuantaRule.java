package org.hushwatt.table;

import org.jspecify.annotations.Nullable;

/** Takes the choice from its {@link Menu} that earns most above the price of what it draws. */
final class QuantaRule implements Policy.Rule {
  final Menu menu;

  private final double[] prices;
  private final Regime regime;
  private final @Nullable RadioPowers radio;
  private final Carriers carriers;

  private final Splitter splitter;

  /** Empty where the splitter weighs whole quanta against their prices by itself. */
  private final double[] charges;

  QuantaRule(PriceList list, RateModel model, @Nullable Units units, Carriers carriers) {
    radio = units == null ? null : new RadioPowers(units, model.hardware());
    this.carriers = carriers;

    prices = list.prices();
    regime = model.regime();
    menu = new Menu(model, units, list.steps(), list.maxSpend());
    charges = new double[menu.isWhole() ? 0 : menu.last() + 1];
    splitter = menu.newSplitter();
    // Loading once fills every cache, and is all that a regime with no estimates ever needs.
    splitter.load(carriers, menu.last());
  }

  @Override
  public double decide(double battery, long epochMillis, double[] powers) {
    int most = menu.within(stored(battery));
    if (most == 0) {
      return 0;
    }
    load(most);
    return spend(prices, battery, powers);
  }

  /** Takes this slot's estimate, and gives its rates for choices up to {@code most}. */
  Splitter load(int most) {
    if (regime.seesReceiver()) {
      splitter.load(carriers, most);
    }
    return splitter;
  }

  /** The quanta that are left once this slot's idle draw is set aside, as the menu counts them. */
  double stored(double battery) {
    double quanta =
        radio == null
            ? battery
            : radio.spare(battery) / radio.units().quantumJoules() + RadioPowers.ROUNDING;
    return menu.isWhole()
        ? (int) Math.min(quanta, prices.length)
        : Math.min(quanta, prices.length + 1);
  }

  /** Decides the slot that was loaded, at these prices. */
  double spend(double[] slotPrices, double battery, double[] powers) {
    double stored = stored(battery);
    int most = menu.within(stored);
    int choice;
    if (charges.length == 0) {
      choice = splitter.choose(slotPrices, (int) stored, most);
    } else {
      menu.charge(slotPrices, stored, most, charges);
      choice = splitter.choose(charges, most);
    }
    if (choice == 0) {
      return 0;
    }
    splitter.split(choice, powers);
    return radio == null
        ? menu.cost(choice)
        : radio.toWatts(powers, regime.subcarriers(), radio.spare(battery));
  }
}
