package org.hushwatt.console.bench;

/**
 * The World's totals. Energies are in joules, or in quanta for a scenario without units.
 *
 * @param slots how many have passed
 * @param decided for how many of them the node was asked; fewer only when time is compressed
 * @param secrecy the sum of the slots' secrecy rates
 * @param spent by the radio
 * @param wasted harvest that a full battery could not take
 * @param downSlots the idle draw that went unserved, in slots' worth
 * @param overdrafts commands that asked for more than the battery could give
 * @param undecodable sub-carriers sent at a code rate above the receiver's capacity
 */
public record Account(
    long slots,
    long decided,
    double secrecy,
    double spent,
    double harvested,
    double wasted,
    double downSlots,
    long overdrafts,
    long undecodable) {
  static final Account NONE = new Account(0, 0, 0, 0, 0, 0, 0, 0, 0);

  /** The mean over slots, in bit/s/Hz. */
  public double secrecyRate() {
    return slots == 0 ? 0 : secrecy / slots;
  }

  /** The share of time in which the node's idle draw went unserved. */
  public double downtime() {
    return slots == 0 ? 0 : downSlots / slots;
  }

  /** What has happened since an earlier account of the same World. */
  public Account since(Account earlier) {
    return combine(earlier, -1);
  }

  Account plus(Account other) {
    return combine(other, 1);
  }

  private Account combine(Account other, int sign) {
    return new Account(
        slots + sign * other.slots,
        decided + sign * other.decided,
        secrecy + sign * other.secrecy,
        spent + sign * other.spent,
        harvested + sign * other.harvested,
        wasted + sign * other.wasted,
        downSlots + sign * other.downSlots,
        overdrafts + sign * other.overdrafts,
        undecodable + sign * other.undecodable);
  }
}
