package org.hushwatt.study.simulate;

import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.compiler.slots.SlotGains;

/**
 * One slot's gains, and the quanta that arrive at its end.
 *
 * @param batch which of the run's {@link BatchMeans} it falls in
 */
record Slot(SlotGains gains, int harvest, int batch) {
  /** The estimates. */
  double[] receiver() {
    return gains.receiver();
  }

  double[] eavesdropper() {
    return gains.eavesdropper();
  }
}
