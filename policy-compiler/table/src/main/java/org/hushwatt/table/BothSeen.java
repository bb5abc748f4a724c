package org.hushwatt.table;

/** Full knowledge: T = log2(1 + g p) - log2(1 + h p). */
final class BothSeen extends Rate.Observed {
  private final boolean floored;

  private double h;

  /** The chance that what is sent arrives and does not leak. */
  private double share;

  BothSeen(boolean floored) {
    this.floored = floored;
  }

  void observe(double receiverGain, double eavesdropperGain, double chance) {
    share = chance;
    g = receiverGain;
    h = floored && eavesdropperGain > receiverGain ? receiverGain : eavesdropperGain;
  }

  @Override
  public double at(double power) {
    return share * advantage(g, h, power);
  }

  @Override
  double hidden(double codeRate, double power) {
    return share * Math.max(0, codeRate - advantage(h, 0, power));
  }

  @Override
  public double firstSlope() {
    return BITS_PER_NAT * share * (g - h);
  }

  @Override
  public void differentiate(double power, Tangent tangent) {
    double received = 1 / (1 + g * power);
    double tapped = 1 / (1 + h * power);
    tangent.slope = firstSlope() * received * tapped;
    tangent.bend = tangent.slope * (g * received + h * tapped);
  }

  /** The paper's closed form: the root of (1 + g p)(1 + h p) = T'(0) / price. */
  @Override
  public double powerAt(double price, double most, double guess, double lastStep, Tangent tangent) {
    double first = firstSlope();
    if (first <= price) {
      return 0;
    }
    double excess = (first - price) / price;
    double root = Math.sqrt((g + h) * (g + h) + 4 * g * h * excess);
    tangent.bend = price * price * root / first;
    double power = 2 * excess / (g + h + root);
    // At a price of 0 the power is NaN, and this comparison gives the most.
    return power < most ? power : most;
  }
}
