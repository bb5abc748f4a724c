package org.hushwatt.compiler.simulate;

/**
 * One slot's true gains, and the quanta that arrive at its end.
 *
 * @param batch which of the run's {@link Batches} it falls in
 */
record Slot(double[] receiver, double[] eavesdropper, int harvest, int batch) {}
