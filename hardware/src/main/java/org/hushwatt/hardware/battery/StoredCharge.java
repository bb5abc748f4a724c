package org.hushwatt.hardware.battery;

/** A share of the charge that follows the current, and that only a lasting voltage corrects. */
final class StoredCharge {
  private static final double CHARGE_EFFICIENCY = 0.99;

  private final Lasting rises = new Lasting();
  private final Lasting falls = new Lasting();
  private double share;
  private long nanos;

  StoredCharge(double share) {
    this.share = share;
  }

  double share() {
    return share;
  }

  /** Lets time pass at a current in C, which is capacities an hour. */
  void flow(double rate, double seconds) {
    double gained = rate * (rate > 0 ? CHARGE_EFFICIENCY : 1) * seconds / 3600;
    share = Math.max(0, Math.min(1, share + gained));
    nanos += Math.round(1e9 * seconds);
  }

  /** Takes the range in which the latest reading puts the charge. */
  void bound(double least, double most) {
    share += rises.confirm(least - share, nanos) - falls.confirm(share - most, nanos);
  }
}
