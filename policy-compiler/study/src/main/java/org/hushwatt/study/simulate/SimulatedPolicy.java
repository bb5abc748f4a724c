package org.hushwatt.study.simulate;

import java.util.List;
import org.hushwatt.compiler.slots.BatchMeans;

/** Something that plays a run's slots in order. Policies share nothing, so they run in parallel. */
interface SimulatedPolicy {
  void play(Slot slot);

  /** Its results once the run is over, beside what the table earned. */
  List<Score> scores(BatchMeans table);
}
