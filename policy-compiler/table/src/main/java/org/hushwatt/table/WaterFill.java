package org.hushwatt.table;

import java.util.Arrays;

/**
 * Powers for concave rates: each sub-carrier takes power until its slope has fallen to one price.
 */
final class WaterFill {
  private static final int MAX_STEPS = 200;

  /** The rate's error is the square of the total's, as the powers are then scaled to the total. */
  private static final double TOLERANCE = 1e-8;

  /** Groups are listed down to this part of a price, as the next price tried is seldom far off. */
  private static final double LISTING_MARGIN = 0.6;

  private final Rate.Tangent tangent = new Rate.Tangent();
  private final double[] firstSlopes;

  /** The power of each sub-carrier in a group, from the last call. */
  private final double[] shares;

  /** The strongest group and those whose first slope is above {@link #listedAbove}, in order. */
  private final int[] listed;

  private int listedCount;
  private double listedAbove;

  /** The bend of each group's rate at its share, and the price that gave those shares. */
  private final double[] bends;

  private double lastPrice;

  private SlotRates slotRates = new SlotRates(0);
  private int strongest;

  /** How fast the last demand falls with the price. */
  private double elasticity;

  WaterFill(int maxGroups) {
    firstSlopes = new double[maxGroups];
    shares = new double[maxGroups];
    bends = new double[maxGroups];
    listed = new int[maxGroups];
  }

  void load(SlotRates slot) {
    slotRates = slot;
    strongest = 0;
    listedCount = 0;
    listedAbove = Double.POSITIVE_INFINITY;
    for (int group = 0; group < slot.size(); group++) {
      firstSlopes[group] = slot.rate(group).firstSlope();
      shares[group] = 0;
      if (firstSlopes[group] > firstSlopes[strongest]) {
        strongest = group;
      }
    }
  }

  /** No sub-carrier takes any power at this price or above. */
  double highestPrice() {
    return slotRates.size() == 0 ? 0 : firstSlopes[strongest];
  }

  /** The total power that the sub-carriers take at a price, each at most {@code most}. */
  double demand(double price, double most) {
    return demand(price, most, Rate.LAST_STEP);
  }

  /** The same, to within this part of itself. */
  double demand(double price, double most, double error) {
    double total = 0;
    elasticity = 0;
    // Newton's first step from the last shares needs only what the last call found.
    double shift = 2 * lastPrice * (Math.sqrt(lastPrice / price) - 1);
    lastPrice = price;
    if (price < listedAbove) {
      listAbove(LISTING_MARGIN * price);
    }
    for (int i = 0; i < listedCount; i++) {
      int group = listed[i];
      if (firstSlopes[group] <= price) {
        shares[group] = 0;
        continue;
      }
      double guess = shares[group] > 0 ? shares[group] + shift / bends[group] : 0;
      shares[group] =
          slotRates.rate(group).powerAt(price, most, guess > 0 ? guess : 0, error, tangent);
      bends[group] = tangent.bend;
      total += slotRates.count(group) * shares[group];
      if (shares[group] < most) {
        elasticity += slotRates.count(group) / tangent.bend;
      }
    }
    return total;
  }

  /** Of many sub-carriers few take any power, and the others keep their share of 0 unvisited. */
  private void listAbove(double price) {
    listedAbove = price;
    int count = 0;
    for (int group = 0; group < slotRates.size(); group++) {
      if (firstSlopes[group] > price || group == strongest) {
        listed[count++] = group;
      }
    }
    listedCount = count;
  }

  /**
   * Shares out a total as well as it can be, and returns the price at which it clears.
   *
   * @param guess a price to start from; any value will do
   */
  double fill(double total, double guess) {
    double high = highestPrice();
    if (high <= 0) {
      Arrays.fill(shares, 0, slotRates.size(), 0);
      return 0;
    }
    // At this price the strongest group alone takes the total.
    slotRates.rate(strongest).differentiate(total / slotRates.count(strongest), tangent);
    double low = Math.max(tangent.slope, Double.MIN_NORMAL);
    double price = guess > low && guess < high ? guess : low;
    double demand = demand(price, 2 * total);
    for (int step = 0; step < MAX_STEPS && Math.abs(demand - total) > TOLERANCE * total; step++) {
      if (demand > total) {
        low = price;
      } else {
        high = price;
      }
      // Newton's step in 1 / sqrt(price), against which demand is nearly straight.
      double stretch = 1 + (total - demand) / (2 * price * elasticity);
      double next = price / (stretch * stretch);
      if (!(stretch > 0 && next > low && next < high)) {
        next = Math.sqrt(low) * Math.sqrt(high);
      }
      if (!(next > low && next < high)) {
        // Rates so straight that no price lies between too much and too little.
        demand = demand(low, 2 * total);
        break;
      }
      price = next;
      demand = demand(price, 2 * total);
    }
    if (demand <= 0) {
      shares[strongest] = 1;
      demand = slotRates.count(strongest);
    }
    for (int i = 0; i < listedCount; i++) {
      shares[listed[i]] = total * (shares[listed[i]] / demand);
    }
    return price;
  }

  /** The rate of the last shares. */
  double rate() {
    double sum = 0;
    for (int i = 0; i < listedCount; i++) {
      int group = listed[i];
      if (shares[group] > 0) {
        sum += slotRates.count(group) * slotRates.rate(group).at(shares[group]);
      }
    }
    return sum;
  }

  /**
   * Writes the last shares, one a sub-carrier, such that even their rounded sum is within a total.
   */
  void write(double[] powers, double total) {
    for (double trim = 0; ; trim = Math.max(2 * trim, Math.ulp(1.0))) {
      int subcarrier = 0;
      double sum = 0;
      for (int group = 0; group < slotRates.size(); group++) {
        for (int copy = 0; copy < slotRates.count(group); copy++) {
          powers[subcarrier] = shares[group] * (1 - trim);
          sum += powers[subcarrier++];
        }
      }
      if (!(sum > total)) {
        return;
      }
    }
  }
}
