package org.hushwatt.study.baseline;

import java.util.List;
import org.hushwatt.study.simulate.SimulatedNode;

/** Spends a fixed fraction of the charge, to the nearest quantum. */
final class FixedFractionBaseline implements Baseline {
  @Override
  public String name() {
    return "fixed-fraction";
  }

  @Override
  public List<Dial> dials(SimulatedNode setting, double highestGain) {
    return List.of(new Dial("fraction", 0.5 / setting.supply().capacity(), 1, 0.02));
  }

  @Override
  public Controller start(SimulatedNode setting, double[] values) {
    return (battery, curve) -> (int) Math.round(values[0] * battery.usable());
  }
}
