package org.hushwatt.table;

/**
 * A sub-carrier of a radio with a few bit rates. It sends at the fastest that the receiver can
 * take, and earns what that is above the eavesdropper's capacity.
 */
final class FewRates extends Rate {
  /** Holds the slot's gains. */
  final Observed gains;

  private final Hardware radio;

  FewRates(Observed gains, Hardware radio) {
    this.gains = gains;
    this.radio = radio;
  }

  @Override
  public double at(double power) {
    return gains.hidden(radio.fastest(gains.g * power), power);
  }

  /** Positive if any power can earn anything, which is all that a radio with levels asks of it. */
  @Override
  public double firstSlope() {
    return gains.firstSlope();
  }

  @Override
  public void differentiate(double power, Tangent tangent) {
    throw new IllegalStateException("bit rates go with power levels, which need no slope");
  }
}
