package org.hushwatt.study.baseline;

import java.util.List;
import org.hushwatt.study.simulate.SimulatedNode;
import org.hushwatt.study.simulate.SlotBattery;
import org.hushwatt.study.simulate.SlotCurves;

/**
 * A rule to compare the table with. It chooses a slot's total, and the table's own split shares
 * that out. Every class of this package whose name ends in Baseline is found, tuned and scored.
 */
public interface Baseline {
  /** As it stands in the results. */
  String name();

  /**
   * The parameters to tune.
   *
   * @param highestGain about the most that one quantum earns, as a scale for prices
   */
  List<Dial> dials(SimulatedNode setting, double highestGain);

  /** A controller for one run, with a value for each dial. */
  Controller start(SimulatedNode setting, double[] values);

  /** Decides one slot after another. */
  interface Controller {
    /** The quanta to spend; a wish above {@link SlotBattery#most} is cut to that. */
    int spend(SlotBattery battery, SlotCurves.Curve curve);
  }

  /**
   * A positive parameter, searched on a logarithmic scale.
   *
   * @param precision the search ends when its step is this part of the value
   */
  record Dial(String label, double low, double high, double precision) {}
}
