package org.hushwatt.compiler.simulate;

import java.util.List;

/** Spends all that it has. */
final class GreedyBaseline implements Baseline {
  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public List<Dial> dials(Setting setting, double highestGain) {
    return List.of();
  }

  @Override
  public Controller start(Setting setting, double[] values) {
    return (battery, curve) -> battery.most();
  }
}
