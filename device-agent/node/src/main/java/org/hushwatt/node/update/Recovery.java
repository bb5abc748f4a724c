package org.hushwatt.node.update;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hushwatt.files.InputException;
import org.hushwatt.node.control.Planner;
import org.hushwatt.node.store.PolicyStore;
import org.hushwatt.node.store.UpdateState;
import org.hushwatt.node.store.UpdateState.Entry;
import org.hushwatt.table.SignedTable;
import org.jspecify.annotations.Nullable;

/**
 * Reads the state folder at the start, whatever has happened to it. A stored table is checked as an
 * offer would be, so that neither a damaged card nor a withdrawn key can put one in force.
 */
final class Recovery {
  /** A table that has been checked, with its place in the state. */
  record Stored(Entry entry, Planner planner) {}

  final UpdateState state;
  final @Nullable Stored trial;
  final @Nullable Stored fallback;
  final boolean needsSaving;

  /** True if no table was found because the disk failed a read. */
  final boolean unread;

  final List<String> damage;

  private final PolicyStore store;
  private final Admission admission;

  Recovery(PolicyStore store, Admission admission) {
    this.store = store;
    this.admission = admission;
    PolicyStore.Found found = store.load();
    damage = new ArrayList<>(found.damage());
    state = found.state().orElseGet(this::rebuild);
    needsSaving = found.uneven() || (found.state().isEmpty() && state.latest() != null);
    trial = open(state.trial());
    Stored good = open(state.good());
    fallback = good != null ? good : open(state.spare());
    unread = trial == null && fallback == null && store.readFailed();
  }

  /** With no state, the newest table may not have passed its trial, so it has one again. */
  private UpdateState rebuild() {
    List<Stored> newest =
        store.versions().stream().map(this::read).flatMap(Optional::stream).limit(2).toList();
    if (newest.isEmpty()) {
      return UpdateState.EMPTY;
    }
    Entry latest = newest.get(0).entry;
    Entry good = newest.size() > 1 ? newest.get(1).entry : null;
    Entry trial = new Entry(latest.version(), latest.digest(), good == null ? null : good.digest());
    return new UpdateState(trial, trial, 0, good, null, null);
  }

  private @Nullable Stored open(@Nullable Entry entry) {
    Stored stored = entry == null ? null : read(entry.version()).orElse(null);
    if (entry == null || stored == null) {
      return null;
    }
    if (!entry.isSameOffer(stored.entry)) {
      damage.add("the stored version " + entry.version() + " is not the table that was taken");
      return null;
    }
    return new Stored(entry, stored.planner);
  }

  private Optional<Stored> read(long version) {
    String cause;
    try {
      SignedTable signed = admission.authenticate(store.readTable(version));
      Planner planner = admission.prepare(version, signed.table());
      Entry entry = new Entry(signed.version(), signed.table().digest(), null);
      return Optional.of(new Stored(entry, planner));
    } catch (IOException e) {
      cause = InputException.reason(e);
    } catch (Refused e) {
      cause = e.refusal().detail();
    }
    damage.add("the stored version " + version + " cannot be used: " + cause);
    return Optional.empty();
  }
}
