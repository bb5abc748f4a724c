package org.hushwatt.study.simulate;

import java.util.List;

/** The one list of the rules that a table is compared with. */
public final class Baselines {
  private Baselines() {}

  public static List<Baseline> all() {
    return List.of(
        new FixedFractionBaseline(),
        new IndependentHarvestBaseline(),
        new GreedyBaseline(),
        new EnergyNeutralBaseline(),
        new LyapunovBaseline(),
        new MeanHarvestBaseline());
  }
}
