package org.hushwatt.study.simulate;

import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.slots.SlotBattery;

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
  public Optional<SlotForm> inQuanta(SimulatedNode node, double highestGain) {
    return Optional.of(
        new SlotForm(
            List.of(new Dial("factor", 0.25, 64, 0.01)),
            values -> {
              double allowance = values[0] * node.spareHarvest();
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
            }));
  }
}
