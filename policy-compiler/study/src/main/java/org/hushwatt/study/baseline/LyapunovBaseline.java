package org.hushwatt.study.baseline;

import java.util.List;
import org.hushwatt.study.simulate.SimulatedNode;

/**
 * Drift plus penalty: with charge e, spends the x that maximises V c(x) - (theta - e) x. It needs
 * no statistics of the channel or the harvest, but for the choice of V and theta.
 */
final class LyapunovBaseline implements Baseline {
  @Override
  public String name() {
    return "lyapunov";
  }

  @Override
  public List<Dial> dials(SimulatedNode setting, double highestGain) {
    double usable = setting.supply().capacity() - setting.supply().reserve();
    double scale = highestGain > 0 ? usable / highestGain : usable;
    return List.of(
        new Dial("theta", usable / 2, 32 * usable, 0.2),
        new Dial("V", scale / 20, 1e4 * scale, 0.02));
  }

  @Override
  public Controller start(SimulatedNode setting, double[] values) {
    double theta = values[0];
    double weight = values[1];
    return (battery, curve) ->
        curve.bestAt(Math.max(0, theta - battery.usable()) / weight, battery.most());
  }
}
