package org.hushwatt.table;

/**
 * One slot's sub-carriers, as groups that each share a rate. The groups stand in the order of the
 * sub-carriers. It is filled again for each slot, and allocates nothing.
 */
public class SlotRates {
  private final Rate[] rates;
  private final int[] counts;
  private int size;

  public SlotRates(int maxGroups) {
    rates = new Rate[maxGroups];
    counts = new int[maxGroups];
  }

  public final void clear() {
    size = 0;
  }

  public final void add(Rate rate, int count) {
    rates[size] = rate;
    counts[size++] = count;
  }

  /** The number of groups. */
  public final int size() {
    return size;
  }

  public final Rate rate(int group) {
    return rates[group];
  }

  /** The number of sub-carriers in a group. */
  public final int count(int group) {
    return counts[group];
  }
}
