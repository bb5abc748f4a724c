package org.hushwatt.compiler.simulate;

import java.util.List;

/**
 * Spends the mean harvest, times a factor that makes up for the slots in which nothing can be
 * earned. Parts of a quantum carry over to the next slot.
 */
final class MeanHarvestBaseline implements Baseline {
  @Override
  public String name() {
    return "mean-harvest";
  }

  @Override
  public List<Dial> dials(Setting setting, double highestGain) {
    return List.of(new Dial("factor", 0.25, 64, 0.01));
  }

  @Override
  public Controller start(Setting setting, double[] values) {
    double allowance = values[0] * setting.spareHarvest();
    return new Controller() {
      private double carried;

      @Override
      public int spend(Store battery, Curves.Curve curve) {
        carried += allowance;
        int whole = (int) (carried + Setting.ROUNDING);
        carried -= whole;
        return whole;
      }
    };
  }
}
