package org.hushwatt.compiler.simulate;

import java.util.List;

/** Spends a fixed fraction of the charge, to the nearest quantum. */
final class FixedFractionBaseline implements Baseline {
  @Override
  public String name() {
    return "fixed-fraction";
  }

  @Override
  public List<Dial> dials(Setting setting, double highestGain) {
    return List.of(new Dial("fraction", 0.5 / setting.supply().capacity(), 1, 0.02));
  }

  @Override
  public Controller start(Setting setting, double[] values) {
    return (battery, curve) -> (int) Math.round(values[0] * battery.usable());
  }
}
