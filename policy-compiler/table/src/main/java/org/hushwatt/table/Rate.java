package org.hushwatt.table;

/**
 * T(power): one sub-carrier's secrecy rate in bit/s/Hz, given what the node knows of it. Reading a
 * rate changes nothing, so threads may share one.
 */
public abstract class Rate {
  static final double BITS_PER_NAT = 1 / Math.log(2);

  private static final int MAX_NEWTON_STEPS = 100;

  /** Newton's method squares its error, so a step this small leaves none worth another step. */
  public static final double LAST_STEP = 1e-6;

  /** Receives the derivatives of a rate at some power. */
  public static final class Tangent {
    /** T'. */
    public double slope;

    /** -T'', which is positive where the rate is concave. */
    public double bend;
  }

  Rate() {}

  /** A rate whose receiver is observed. */
  abstract static class Observed extends Rate {
    /** The receiver's gain that codes are sized for. */
    double g;

    /** What a code of this rate earns, if that is within the receiver's capacity. */
    abstract double hidden(double codeRate, double power);
  }

  /** A rate with both gains known; {@code floored} if it cannot go below 0. */
  public static Rate of(double receiverGain, double eavesdropperGain, boolean floored) {
    BothSeen rate = new BothSeen(floored);
    rate.observe(receiverGain, eavesdropperGain, 1);
    return rate;
  }

  /** A rate with the receiver's gain known, averaged over the eavesdropper's. */
  public static Rate of(double receiverGain, UnseenLink eavesdropper, boolean floored) {
    ReceiverSeen rate = new ReceiverSeen(eavesdropper, floored);
    rate.observe(receiverGain, 1);
    return rate;
  }

  /** A rate averaged over both gains. */
  public static Rate of(UnseenLink receiver, UnseenLink eavesdropper) {
    return new NeitherSeen(receiver, eavesdropper);
  }

  public abstract double at(double power);

  public abstract void differentiate(double power, Tangent tangent);

  /** T'(0), at no cost. */
  public abstract double firstSlope();

  /** Fills {@code row[0..last]} with the rate at those powers of the grid. */
  public void tabulate(double[] grid, int last, double[] row) {
    for (int i = 0; i <= last; i++) {
      row[i] = at(grid[i]);
    }
  }

  /** At this price and above, the rate is either concave or worth no power. */
  public double concaveAbove() {
    return Double.POSITIVE_INFINITY;
  }

  /** True only if this rate is at most the other at every power. */
  public boolean isBelow(Rate other) {
    return false;
  }

  /**
   * For a concave rate: the power, up to {@code most}, at which the slope has fallen to the price.
   * Leaves the bend there in {@code tangent}, unless the answer is 0. The search ends at a step of
   * {@code lastStep} times the power, and its error is less than that.
   */
  public double powerAt(double price, double most, double guess, double lastStep, Tangent tangent) {
    if (firstSlope() <= price) {
      return 0;
    }
    double perPrice = 1 / price;
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double power = Math.min(guess, most);
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
      differentiate(power, tangent);
      if (tangent.slope > price) {
        low = power;
      } else {
        high = power;
      }
      if (low == most) {
        return most;
      }
      // Newton's step on 1 / sqrt(T'), which is nearly straight at weak and strong signal alike.
      double next =
          power + (Math.sqrt(tangent.slope * perPrice) - 1) * (2 * tangent.slope / tangent.bend);
      if (Math.abs(next - power) <= lastStep * power) {
        return Math.min(next, most);
      }
      if (next <= 0 && low == 0 && power > 0) {
        next = 0;
      } else if (!(next > low && next < high)) {
        next = (low + high) / 2;
      }
      power = Math.min(next, most);
    }
    return power;
  }

  /** log2((1 + g p) / (1 + h p)), with its digits kept at the weakest signals. */
  static double advantage(double g, double h, double power) {
    double tapped = 1 + h * power;
    double x = (g - h) * power / tapped;
    if (Math.abs(x) < 1e-3) {
      return BITS_PER_NAT * x * (1 - x * (0.5 - x * (1.0 / 3 - x * (0.25 - x * 0.2))));
    }
    return BITS_PER_NAT * Math.log((1 + g * power) / tapped);
  }
}
