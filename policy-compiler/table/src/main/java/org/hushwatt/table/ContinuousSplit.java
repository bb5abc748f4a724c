package org.hushwatt.table;

/** The optimal split of concave rates, in shares of any size. */
final class ContinuousSplit extends Splitter {
  private static final double ROUGH = 0.05;

  private final WaterFill waterFill;
  private final double quantumPower;
  private final boolean convexSlopes;

  /** The total that the water-fill now holds; -1 for none. */
  private int filled;

  private double lastPrice;

  /**
   * {@code convexSlopes} holds for rates that are floored at 0, and then for their best split too.
   */
  ContinuousSplit(int subcarriers, double quantumPower, boolean convexSlopes) {
    super(true);
    this.convexSlopes = convexSlopes;
    this.waterFill = new WaterFill(subcarriers);
    this.quantumPower = quantumPower;
  }

  @Override
  public void load(SlotRates slotRates, int most) {
    waterFill.load(slotRates);
    filled = -1;
    lastPrice = 0;
  }

  @Override
  public double rate(int quanta) {
    if (quanta == 0) {
      return 0;
    }
    fill(quanta);
    return waterFill.rate();
  }

  @Override
  public void split(int quanta, double[] powers) {
    fill(quanta);
    waterFill.write(powers, quanta * quantumPower);
  }

  /**
   * A quantum is surely worth spending if the sub-carriers want all of it at its price, and surely
   * not if they want none of it. So one search finds x, but for a last quantum that must be
   * weighed.
   */
  @Override
  public int choose(double[] prices, int stored, int most) {
    filled = -1;
    int sure = 0;
    int doubtful = most + 1;
    double wantedAtDoubtful = 0;
    while (doubtful - sure > 1) {
      // Spends are mostly small, so the search doubles upward before it halves.
      int quanta = Math.min(2 * sure + 1, (sure + doubtful) >>> 1);
      double wanted = wanted(prices[stored - quanta], quanta, most);
      if (wanted >= quanta) {
        sure = quanta;
      } else {
        doubtful = quanta;
        wantedAtDoubtful = wanted;
      }
    }
    if (doubtful > most || wantedAtDoubtful <= sure) {
      return sure;
    }
    double price = prices[stored - doubtful];
    lastPrice = price / quantumPower;
    // A convex slope's mean over the quantum is at least its value halfway.
    if (convexSlopes && wantedAtDoubtful > sure + 0.5) {
      return doubtful;
    }
    // The likelier answer is filled last, and is then at hand for the split.
    double with = rate(doubtful);
    return with - rate(sure) > price ? doubtful : sure;
  }

  /**
   * The quanta that the sub-carriers want at a price. It is only compared with {@code quanta}, and
   * with that less a half and less one, so it is exact only near those.
   */
  private double wanted(double price, int quanta, int most) {
    double ofPower = price / quantumPower;
    double limit = 2 * most * quantumPower;
    double rough = waterFill.demand(ofPower, limit, ROUGH) / quantumPower;
    double nearest = Math.max(quanta - 1, Math.min(quanta, Math.rint(2 * rough) / 2));
    return Math.abs(rough - nearest) < ROUGH * rough
        ? waterFill.demand(ofPower, limit) / quantumPower
        : rough;
  }

  /** The total power that the sub-carriers take at a price of power, each at most {@code most}. */
  double demand(double price, double most) {
    filled = -1;
    return waterFill.demand(price, most);
  }

  private void fill(int quanta) {
    if (filled != quanta) {
      lastPrice = waterFill.fill(quanta * quantumPower, lastPrice);
      filled = quanta;
    }
  }
}
