package org.hushwatt.table;

/** For a radio with a few power levels: choice x is the best split of its x-th level's total. */
final class PowerLevels extends Splitter {
  /**
   * Rates that are not concave are split on a grid of so many parts, if the node's memory allows.
   */
  private static final int PARTS = 48;

  private final Splitter[] byLevel;

  PowerLevels(RateModel model, Units units) {
    super(false);
    int parts = parts(model);
    byLevel =
        model.hardware().levels().stream()
            .map(
                level ->
                    Splitter.of(
                        model.regime(),
                        model.concave(),
                        level.radiated() / units.referenceWatts(),
                        parts,
                        1))
            .toArray(Splitter[]::new);
  }

  private static int parts(RateModel model) {
    Regime regime = model.regime();
    if (regime.subcarriers() == 1 || regime.split() == Split.UNIFORM) {
      return 1;
    }
    int parts = regime.seesReceiver() ? PARTS : PARTS * Integer.highestOneBit(regime.subcarriers());
    while (parts > 3 && !Splitter.fits(model, parts, model.hardware().levels().size())) {
      parts /= 2;
    }
    return model.concave() ? 0 : parts;
  }

  @Override
  public void load(SlotRates slotRates, int most) {
    for (int level = 0; level < most; level++) {
      byLevel[level].load(slotRates, 1);
    }
  }

  @Override
  public double rate(int choice) {
    return choice == 0 ? 0 : byLevel[choice - 1].rate(1);
  }

  @Override
  public void split(int choice, double[] powers) {
    byLevel[choice - 1].split(1, powers);
  }
}
