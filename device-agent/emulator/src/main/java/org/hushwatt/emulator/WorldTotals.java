package org.hushwatt.emulator;

import org.hushwatt.compiler.slots.CodewordCounts;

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
 * @param codewords those of the slots that were decided
 */
public record WorldTotals(
    long slots,
    long decided,
    double secrecy,
    double spent,
    double harvested,
    double wasted,
    double downSlots,
    long overdrafts,
    CodewordCounts codewords) {
  public static final WorldTotals NONE =
      new WorldTotals(0, 0, 0, 0, 0, 0, 0, 0, CodewordCounts.NONE);

  /** The sub-carriers that were sent at a code rate above the receiver's capacity. */
  public long undecodable() {
    return codewords.undecodable();
  }

  /** The mean over slots, in bit/s/Hz. */
  public double secrecyRate() {
    return slots == 0 ? 0 : secrecy / slots;
  }

  /** The share of time in which the node's idle draw went unserved. */
  public double downtime() {
    return slots == 0 ? 0 : downSlots / slots;
  }

  /** What has happened since an earlier account of the same World. */
  public WorldTotals since(WorldTotals earlier) {
    return combine(earlier, -1);
  }

  WorldTotals plus(WorldTotals other) {
    return combine(other, 1);
  }

  private WorldTotals combine(WorldTotals other, int sign) {
    return new WorldTotals(
        slots + sign * other.slots,
        decided + sign * other.decided,
        secrecy + sign * other.secrecy,
        spent + sign * other.spent,
        harvested + sign * other.harvested,
        wasted + sign * other.wasted,
        downSlots + sign * other.downSlots,
        overdrafts + sign * other.overdrafts,
        codewords.plus(sign, other.codewords));
  }
}
