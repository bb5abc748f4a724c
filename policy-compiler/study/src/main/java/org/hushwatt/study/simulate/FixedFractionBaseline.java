package org.hushwatt.study.simulate;

import java.util.List;
import java.util.Optional;

/** Spends a fixed fraction of the charge, to the nearest quantum. */
final class FixedFractionBaseline implements Baseline {
  @Override
  public String name() {
    return "fixed-fraction";
  }

  @Override
  public Optional<SlotForm> inQuanta(SimulatedNode node, double highestGain) {
    return Optional.of(
        new SlotForm(
            List.of(new Dial("fraction", 0.5 / node.supply().capacity(), 1, 0.02)),
            values ->
                (battery, curve) ->
                    node.menu().within((double) Math.round(values[0] * battery.usable()))));
  }
}
