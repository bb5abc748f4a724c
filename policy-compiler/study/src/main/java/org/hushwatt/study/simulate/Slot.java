package org.hushwatt.study.simulate;

import org.hushwatt.compiler.slots.BatchMeans;

/**
 * One slot's true gains, and the quanta that arrive at its end.
 *
 * @param batch which of the run's {@link BatchMeans} it falls in
 */
record Slot(double[] receiver, double[] eavesdropper, int harvest, int batch) {}
