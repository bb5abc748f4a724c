package org.hushwatt.table;

import java.util.Arrays;

/** Equal shares: the sub-carriers act as one, whose power another splitter chooses. */
final class UniformSplit extends Splitter {
  private final Splitter single;
  private final int subcarriers;
  private final EqualShares together;
  private final SlotRates one = new SlotRates(1);

  UniformSplit(Splitter single, int subcarriers, boolean concave) {
    super(concave);
    this.single = single;
    this.subcarriers = subcarriers;
    together = new EqualShares(subcarriers);
    one.add(together, 1);
  }

  @Override
  public void load(SlotRates slotRates, int most) {
    together.share(slotRates);
    single.load(one, most);
  }

  @Override
  public double rate(int quanta) {
    return single.rate(quanta);
  }

  @Override
  public void split(int quanta, double[] powers) {
    single.split(quanta, powers);
    Arrays.fill(powers, 0, subcarriers, powers[0] / subcarriers);
  }
}
