package org.hushwatt.study.simulate;

import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.table.Menu;

/**
 * Spends the mean harvest, times a factor that makes up for the slots in which nothing can be
 * earned. What is too little to spend carries over to the next slot.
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
              double allowance = values[0] * node.supply().spareHarvest();
              return new Controller() {
                private double carried;

                @Override
                public int choose(SlotBattery battery, SlotCurves.Curve curve) {
                  carried += allowance;
                  Menu menu = node.menu();
                  int choice = menu.within(carried + Sender.ROUNDING);
                  carried =
                      menu.isWhole()
                          ? carried - (int) (carried + Sender.ROUNDING)
                          : Math.min(carried - menu.cost(choice), menu.cost(menu.last()));
                  return choice;
                }
              };
            }));
  }
}
