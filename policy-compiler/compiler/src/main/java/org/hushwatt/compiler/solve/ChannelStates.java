package org.hushwatt.compiler.solve;

import org.hushwatt.table.rate.Bundle;

/** Weighted states of the channel, in batches that do not depend on each other or on the thread. */
interface ChannelStates {
  /** Receives a state. The bundle is reused for the next. */
  interface Visitor {
    void accept(double weight, Bundle bundle);
  }

  void forEach(int batch, Visitor visitor);
}
