package org.hushwatt.study.baseline;

import java.util.List;
import org.hushwatt.study.simulate.SimulatedNode;
import org.hushwatt.study.simulate.SlotBattery;
import org.hushwatt.study.simulate.SlotCurves;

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
  public List<Dial> dials(SimulatedNode setting, double highestGain) {
    return List.of(new Dial("factor", 0.25, 64, 0.01));
  }

  @Override
  public Controller start(SimulatedNode setting, double[] values) {
    double allowance = values[0] * setting.spareHarvest();
    return new Controller() {
      private double carried;

      @Override
      public int spend(SlotBattery battery, SlotCurves.Curve curve) {
        carried += allowance;
        int whole = (int) (carried + SimulatedNode.ROUNDING);
        carried -= whole;
        return whole;
      }
    };
  }
}
