package org.hushwatt.compiler.solve;

import org.hushwatt.table.SlotRates;

/** Weighted states of the channel, in batches that do not depend on each other or on the thread. */
public interface ChannelStates {
  /** Receives a state. Its rates are reused for the next. */
  interface Visitor {
    void accept(double weight, SlotRates slotRates);
  }

  void forEach(int batch, Visitor visitor);
}
