package org.hushwatt.study.baseline;

import java.util.List;
import org.hushwatt.study.simulate.SimulatedNode;

/** Spends all that it has. */
final class GreedyBaseline implements Baseline {
  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public List<Dial> dials(SimulatedNode setting, double highestGain) {
    return List.of();
  }

  @Override
  public Controller start(SimulatedNode setting, double[] values) {
    return (battery, curve) -> battery.most();
  }
}
