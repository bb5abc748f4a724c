package org.hushwatt.compiler.simulate;

import java.util.List;

/**
 * Something that plays a run's slots in order. Entrants share nothing, so they run side by side.
 */
interface Entrant {
  void play(Slot slot);

  /** Its results once the run is over, beside what the table earned. */
  List<Score> scores(Batches table);
}
