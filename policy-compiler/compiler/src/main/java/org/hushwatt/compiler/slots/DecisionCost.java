package org.hushwatt.compiler.slots;

import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.table.RadioSteps;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;

/**
 * A rough count of the work in a slot, in about nanoseconds, so that no run is sized by a clock.
 */
public final class DecisionCost {
  private DecisionCost() {}

  /** For drawing a slot and deciding it, with a price list on a grid of so many steps. */
  public static double of(Problem problem, RateModel model, int listSteps) {
    Regime regime = problem.regime();
    Supply.Quanta supply = problem.quanta();
    double points =
        model.eavesdropper().stream()
            .mapToInt(link -> link.law().size())
            .average()
            .orElse(model.link().eavesdropper().points());
    double reach =
        1
            + Math.min(
                supply.maxSpend(),
                (model.hardware().hasFixedCost() ? 4 : 1) * supply.spareHarvest());
    double subcarriers = regime.subcarriers();
    int steps = RadioSteps.density(model, problem.units(), listSteps);
    double deciding;
    int levels = model.hardware().levels().size();
    if (levels > 0 && regime.seesReceiver()) {
      deciding =
          levels
              * (model.concave()
                  ? points * (subcarriers == 1 ? 15 : 200 * subcarriers)
                  : 100.0 * steps * subcarriers);
    } else if (!regime.seesReceiver()) {
      deciding = steps == 0 ? 200 * points * model.newCarriers().size() : 0;
    } else if (!model.concave() || listSteps == RadioSteps.MARK) {
      deciding = 100.0 * steps * supply.maxSpend() * Math.sqrt(subcarriers);
    } else if (steps == 0) {
      deciding = points * (40 * subcarriers + 150 * Math.min(subcarriers, 8 * reach));
    } else {
      deciding = points * 25 * subcarriers + steps * reach * (60 * points + 5 * subcarriers);
    }
    return 1500 + (problem.hasModem() ? 4000 : 400) * subcarriers + 200 * reach + deciding;
  }
}
