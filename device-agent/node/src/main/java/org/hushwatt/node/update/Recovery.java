package org.hushwatt.node.update;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.hushwatt.files.InputException;
import org.hushwatt.node.store.PolicyStore;
import org.hushwatt.node.store.UpdateState;
import org.hushwatt.node.store.UpdateState.Entry;
import org.hushwatt.node.update.StoredTables.Stored;

/**
 * The state as it is read from the folder at the start, whatever has happened to that.
 *
 * @param incomplete true if a read error may have hidden a later state, so that nothing may be
 *     taken, written or deleted
 * @param damage what could not be read, in words
 */
record Recovery(UpdateState state, boolean incomplete, boolean needsSaving, List<String> damage) {

  /** With {@code giveUp}, a file that gives a read error counts as damaged. */
  static Recovery read(PolicyStore store, StoredTables tables, boolean giveUp) {
    PolicyStore.Found found;
    try {
      found = store.load();
    } catch (IOException e) {
      String cause = "the state folder cannot be read: " + InputException.reason(e);
      return new Recovery(UpdateState.EMPTY, true, false, List.of(cause));
    }
    if (found.incomplete() && !giveUp) {
      return new Recovery(found.state().orElse(UpdateState.EMPTY), true, false, found.damage());
    }
    if (found.state().isPresent()) {
      return new Recovery(found.state().get(), false, found.uneven(), found.damage());
    }
    tables.forgetReadErrors();
    UpdateState state = rebuild(found.versions(), tables);
    if (!tables.unreadable().isEmpty() && !giveUp) {
      return new Recovery(UpdateState.EMPTY, true, false, tables.problems());
    }
    boolean foundTable = state.latest() != null;
    for (long version : tables.unreadable()) {
      // The same offer may come again to replace that file, but no older one.
      state = state.withFloor(version - 1);
    }
    return new Recovery(state, false, foundTable, found.damage());
  }

  /** With no state, the newest table may not have passed its trial, so it has one again. */
  private static UpdateState rebuild(List<Long> versions, StoredTables tables) {
    List<Entry> newest =
        versions.stream()
            .map(tables::read)
            .flatMap(Optional::stream)
            .map(Stored::entry)
            .limit(2)
            .toList();
    if (newest.isEmpty()) {
      return UpdateState.EMPTY;
    }
    Entry latest = newest.get(0);
    Entry good = newest.size() > 1 ? newest.get(1) : null;
    Entry trial = new Entry(latest.version(), latest.digest(), good == null ? null : good.digest());
    return new UpdateState(trial, trial, 0, 0, good, null, null);
  }
}
