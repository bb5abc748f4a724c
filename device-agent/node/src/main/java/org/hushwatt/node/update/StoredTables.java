package org.hushwatt.node.update;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hushwatt.files.InputException;
import org.hushwatt.node.plan.Admission;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.plan.Refused;
import org.hushwatt.node.store.PolicyStore;
import org.hushwatt.node.store.UpdateState.Entry;
import org.hushwatt.table.SignedTable;
import org.jspecify.annotations.Nullable;

/**
 * Opens the tables in the state folder. Each is checked as an offer would be, so that neither a
 * damaged card nor a withdrawn key can put one in force. A damaged table is lost; an unreadable one
 * gave a read error, which may pass.
 */
final class StoredTables {
  /** A table that has been checked, with its entry in the state. */
  record Stored(Entry entry, Planner planner) {}

  private final PolicyStore store;
  private final Admission admission;
  private final Map<Long, String> damaged = new TreeMap<>();
  private final Map<Long, String> unreadable = new TreeMap<>();

  StoredTables(PolicyStore store, Admission admission) {
    this.store = store;
    this.admission = admission;
  }

  /** The entry's table; null if there is no entry, or its file cannot be used. */
  @Nullable Stored open(@Nullable Entry entry) {
    Stored stored = entry == null || isDamaged(entry) ? null : read(entry.version()).orElse(null);
    if (entry == null || stored == null) {
      return null;
    }
    if (!entry.isSameOffer(stored.entry)) {
      damaged.put(entry.version(), "is not the table that was taken");
      return null;
    }
    return new Stored(entry, stored.planner);
  }

  /** Whatever table is in this version's file. */
  Optional<Stored> read(long version) {
    try {
      SignedTable signed = admission.authenticate(store.readTable(version));
      Planner planner = admission.prepare(version, signed.table());
      Entry entry = new Entry(signed.version(), signed.table().digest(), null);
      return Optional.of(new Stored(entry, planner));
    } catch (NoSuchFileException e) {
      damaged.put(version, "cannot be used: " + InputException.reason(e));
    } catch (IOException e) {
      unreadable.put(version, "cannot be read: " + InputException.reason(e));
    } catch (Refused e) {
      damaged.put(version, "cannot be used: " + e.refusal().detail());
    }
    return Optional.empty();
  }

  boolean isDamaged(Entry entry) {
    return damaged.containsKey(entry.version());
  }

  /** The versions that have given a read error since {@link #forgetReadErrors}. */
  List<Long> unreadable() {
    return List.copyOf(unreadable.keySet());
  }

  void forgetReadErrors() {
    unreadable.clear();
  }

  void forgetProblems() {
    damaged.clear();
    unreadable.clear();
  }

  List<String> problems() {
    List<String> problems = new ArrayList<>();
    for (Map<Long, String> causes : List.of(damaged, unreadable)) {
      causes.forEach(
          (version, cause) -> problems.add("the stored version " + version + " " + cause));
    }
    return problems;
  }
}
