package org.hushwatt.node.update;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.hushwatt.files.InputException;
import org.hushwatt.node.control.ActivePolicy;
import org.hushwatt.node.control.ControlLoop;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.PolicyStatus.Refusal;
import org.hushwatt.node.mqtt.PolicyStatus.State;
import org.hushwatt.node.plan.Admission;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.plan.RadioFacts;
import org.hushwatt.node.plan.Refused;
import org.hushwatt.node.plan.Refused.Reason;
import org.hushwatt.node.settings.NodeSettings;
import org.hushwatt.node.store.Disk;
import org.hushwatt.node.store.PolicyStore;
import org.hushwatt.node.store.UpdateState;
import org.hushwatt.node.store.UpdateState.Entry;
import org.hushwatt.node.update.StoredTables.Stored;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Takes a table from offer to trial, and then commits or reverts it. Taking and committing are on
 * disk before they take effect. A revert takes effect first, as it must on a full disk too.
 */
public final class Updates {
  /** A table under which the node fails and restarts this often is reverted. */
  static final int MAX_RESTARTS = 3;

  private static final long RETRY_NANOS = SECONDS.toNanos(30);

  /** Read errors that last this long count as damage, or the node could never be updated. */
  private static final long GIVE_UP_NANOS = SECONDS.toNanos(3600);

  /** An authentic offer, which waits here until the radio has been heard. */
  private record Offer(Planner planner, byte[] bytes) {}

  private final NodeSettings settings;
  private final Admission admission;
  private final PolicyStore store;
  private final StoredTables tables;
  private final ControlLoop control;
  private final double capacity;
  private final long startedNanos;
  private List<String> damage = List.of();
  private UpdateState state = UpdateState.EMPTY;
  private @Nullable Stored trial;
  private @Nullable Stored fallback;
  private @Nullable ActivePolicy policy;
  private @Nullable Offer waiting;
  private @Nullable Refusal refused;
  private long trialEndsNanos;
  private boolean stateUnread = true;
  private long nextReadNanos;
  private boolean unsaved;
  private @Nullable String saveFailure;
  private long nextSaveNanos;

  /** Why the last offer could not be stored, until the folder has room for one of its size. */
  private @Nullable String offerFailure;

  private int offerBytes;
  private long nextTryNanos;

  public Updates(
      NodeSettings settings,
      Disk disk,
      ControlLoop control,
      double capacity,
      @Nullable Planner initial) {
    this.settings = settings;
    this.control = control;
    admission = new Admission(settings);
    store = new PolicyStore(disk);
    tables = new StoredTables(store, admission);
    this.capacity = capacity;
    startedNanos = settings.clock().nanos();
    if (initial != null) {
      fallback = new Stored(new Entry(0, initial.table.digest(), null), initial);
    }
    readStored();
  }

  private boolean hasReadErrors() {
    return stateUnread || !tables.unreadable().isEmpty();
  }

  /** Reads what has not been read yet, and runs the best table that is found. */
  private void readStored() {
    long now = settings.clock().nanos();
    nextReadNanos = now + RETRY_NANOS;
    if (stateUnread) {
      Recovery found = Recovery.read(store, tables, now - startedNanos >= GIVE_UP_NANOS);
      stateUnread = found.incomplete();
      state = found.state();
      damage = found.damage();
      unsaved = found.needsSaving();
      refused = stateUnread ? refused : state.reverted();
    }
    tables.forgetReadErrors();
    boolean better = openFallback();
    if (trial == null) {
      // A trial counts its restarts on disk, so it cannot go on until the state is known.
      Stored interrupted = stateUnread ? null : tables.open(state.trial());
      if (interrupted != null) {
        resume(interrupted);
      } else if (better || policy == null) {
        run(fallback, 0);
      }
    }
  }

  /** Returns true if this has found a later committed table than the one in memory. */
  private boolean openFallback() {
    for (Entry entry : state.committedTables()) {
      if (fallback != null && entry.isSameOffer(fallback.entry())) {
        return false;
      }
      Stored stored = tables.open(entry);
      if (stored != null) {
        fallback = stored;
        return true;
      }
    }
    return false;
  }

  /** The restart is counted on disk before the table runs, or a crash could outrun the count. */
  private void resume(Stored interrupted) {
    long version = interrupted.entry().version();
    long servedNanos = MILLISECONDS.toNanos(state.pausedMillis());
    if (state.restarted().restarts() >= MAX_RESTARTS) {
      revert(Reason.RESTARTS.of(version, "the node restarted " + MAX_RESTARTS + " times under it"));
    } else if (save(state.restarted())) {
      startTrial(interrupted, servedNanos);
    } else {
      revert(Reason.STORAGE_FAILED.of(version, "its trial cannot go on: " + saveFailure));
    }
  }

  /** Answers an offer, and says whether it was refused. */
  public boolean offer(byte[] bytes) {
    Refusal before = refused;
    try {
      SignedTable signed = admission.authenticate(bytes);
      if (hasReadErrors()) {
        readStored();
      }
      if (isNew(entryOf(signed.version(), signed.table()))) {
        waiting = new Offer(admission.prepare(signed.version(), signed.table()), bytes);
        refused = null;
      } else {
        // The operator has gone back to this table, so an earlier offer no longer stands.
        waiting = null;
      }
      takeWaiting();
    } catch (Refused e) {
      refuse(e.refusal(), before);
    }
    return refused != null;
  }

  /** False for an offer that has been delivered before. */
  private boolean isNew(Entry entry) throws Refused {
    Stored running = running();
    if (running != null && entry.version() > 0 && entry.isSameOffer(running.entry())) {
      refused = null;
      return false;
    }
    if (entry.isSameOffer(state.latest()) && state.reverted() != null) {
      refused = state.reverted();
      return false;
    }
    // The latest offer, neither running nor reverted: its stored copy was lost, and this restores
    // it.
    if (entry.version() <= state.highestVersion() && !entry.isSameOffer(state.latest())) {
      throw new Refused(
          Reason.OLD_VERSION,
          entry.version(),
          "the node takes only versions above " + state.highestVersion());
    }
    return true;
  }

  private void takeWaiting() throws Refused {
    Offer offer = waiting;
    RadioFacts radio = control.radioFacts();
    if (offer == null || radio == null) {
      return;
    }
    waiting = null;
    if (stateUnread) {
      readStored();
    }
    if (stateUnread) {
      String cause = "the version floor is not known: " + String.join("; ", damage);
      throw new Refused(Reason.STORAGE_FAILED, offer.planner.version, cause);
    }
    Entry entry = entryOf(offer.planner.version, offer.planner.table);
    // The floor may have been read while the offer waited.
    if (!isNew(entry)) {
      return;
    }
    Admission.checkRadio(entry.version(), offer.planner.table, radio);
    Entry good = state.good();
    boolean restores = entry.isSameOffer(good);
    UpdateState next = restores ? state : state.taking(entry, storedFallback());
    try {
      store.saveTable(entry.version(), offer.bytes);
      store.save(next);
    } catch (IOException e) {
      offerFailure = "an offer cannot be stored: " + InputException.reason(e);
      offerBytes = offer.bytes.length;
      nextTryNanos = settings.clock().nanos() + RETRY_NANOS;
      throw new Refused(
          Reason.STORAGE_FAILED,
          entry.version(),
          "it cannot be stored: " + InputException.reason(e));
    }
    saved(next);
    offerFailure = null;
    if (restores && good != null) {
      // Only its file was lost: this table has passed its trial.
      fallback = new Stored(good, offer.planner);
      forgetDamage();
      run(fallback, 0);
    } else {
      startTrial(new Stored(entry, offer.planner), 0);
    }
  }

  /** Does the timed work: takes a waiting offer, ends a trial, and retries a failed save. */
  public void serve(long nowNanos) {
    if (hasReadErrors() && nowNanos - nextReadNanos >= 0) {
      readStored();
    }
    try {
      takeWaiting();
    } catch (Refused e) {
      refuse(e.refusal(), refused);
    }
    if (trial != null) {
      fault().ifPresent(this::revert);
    }
    if (offerFailure != null && nowNanos - nextTryNanos >= 0) {
      tryStorage(nowNanos);
    }
    if (saveFailure != null && nowNanos - nextSaveNanos < 0) {
      return;
    }
    Stored tried = trial;
    if (tried != null
        && policy != null
        && nowNanos - trialEndsNanos >= 0
        && policy.awaited().isEmpty()) {
      commit(tried, policy);
    } else if (unsaved) {
      save(state);
    }
  }

  private void tryStorage(long nowNanos) {
    nextTryNanos = nowNanos + RETRY_NANOS;
    try {
      store.tryWriting(offerBytes);
      offerFailure = null;
    } catch (IOException stillFailing) {
      // The fault stands.
    }
  }

  /** At an orderly stop: keeps the time that a trial has run, for the next start to add to. */
  public void pauseTrial() {
    if (trial != null) {
      long left = Math.max(0, trialEndsNanos - settings.clock().nanos());
      save(state.paused(NANOSECONDS.toMillis(settings.trial().toNanos() - left)));
    }
  }

  /** The table that is in force, or that a revert would go back to. */
  public @Nullable Planner committed() {
    return fallback == null ? null : fallback.planner();
  }

  /** How long {@link #serve} can be left uncalled, if it should be called sooner than usual. */
  public long nanosUntilDue(long nowNanos) {
    return trial != null && trialEndsNanos - nowNanos > 0
        ? trialEndsNanos - nowNanos
        : Long.MAX_VALUE;
  }

  /** What is wrong with the table in force, if anything. */
  private Optional<Refusal> fault() {
    return policy == null ? Optional.empty() : policy.fault(control.radioFacts());
  }

  private void startTrial(Stored table, long servedNanos) {
    trial = table;
    trialEndsNanos =
        settings.clock().nanos() + Math.max(0, settings.trial().toNanos() - servedNanos);
    run(table, settings.batteryFloor());
    Logger.info("{}: version {} is on trial", settings.id(), table.entry().version());
  }

  private void commit(Stored tried, ActivePolicy running) {
    if (save(state.committed())) {
      running.liftFloor();
      forgetDamage();
      fallback = tried;
      trial = null;
      Logger.info("{}: version {} has passed its trial", settings.id(), tried.entry().version());
    }
  }

  private void forgetDamage() {
    damage = List.of();
    tables.forgetProblems();
  }

  private void revert(Refusal why) {
    trial = null;
    run(fallback, 0);
    refused = why;
    state = state.reverting(why);
    unsaved = !save(state);
    Logger.warn("{}: reverted version {}: {}", settings.id(), state.highestVersion(), why.detail());
    // A later committed table may be readable by now.
    nextReadNanos = settings.clock().nanos();
  }

  private void refuse(Refusal why, @Nullable Refusal before) {
    refused = why;
    if (!why.equals(before)) {
      Logger.warn("{}: refused an offer ({}): {}", settings.id(), why.reason(), why.detail());
    }
  }

  private void run(@Nullable Stored table, double batteryFloor) {
    policy = table == null ? null : new ActivePolicy(table.planner(), batteryFloor, capacity);
    control.putInForce(policy);
  }

  private boolean save(UpdateState next) {
    try {
      store.save(next);
      saved(next);
      return true;
    } catch (IOException e) {
      saveFailure = "the state cannot be saved: " + InputException.reason(e);
      nextSaveNanos = settings.clock().nanos() + RETRY_NANOS;
      return false;
    }
  }

  private void saved(UpdateState next) {
    state = next;
    unsaved = false;
    saveFailure = null;
  }

  private @Nullable Stored running() {
    return trial != null ? trial : fallback;
  }

  /** The committed table to keep. One that only gave a read error may yet be needed. */
  private @Nullable Entry storedFallback() {
    return state.committedTables().stream()
        .filter(entry -> !tables.isDamaged(entry))
        .findFirst()
        .orElse(null);
  }

  /** The same table under a new number replaces nothing, so a rollback still finds the earlier. */
  private Entry entryOf(long version, Table table) {
    String digest = table.digest();
    Optional<String> previous =
        Optional.ofNullable(running())
            .map(Stored::entry)
            .map(now -> now.digest().equals(digest) ? now.previousDigest() : now.digest());
    return new Entry(version, digest, previous.orElse(null));
  }

  /** The lasting faults of the disk and of the table in force, by part. */
  public Map<String, String> faults() {
    Map<String, String> faults = new TreeMap<>();
    if (saveFailure != null) {
      faults.put("storage", saveFailure);
    } else if (stateUnread) {
      faults.put("storage", String.join("; ", damage));
    } else if (offerFailure != null) {
      faults.put("storage", offerFailure);
    } else if (hasReadErrors()) {
      faults.put("storage", String.join("; ", tables.problems()));
    }
    if (trial == null) {
      fault().ifPresent(why -> faults.put("table", why.detail()));
    }
    return faults;
  }

  public PolicyStatus status() {
    Set<String> problems = new LinkedHashSet<>(damage);
    problems.addAll(tables.problems());
    Refusal reverted = state.reverted();
    if (reverted != null && !reverted.equals(refused)) {
      problems.add("version " + state.highestVersion() + " was reverted: " + reverted.detail());
    }
    if (saveFailure != null) {
      problems.add(saveFailure);
    }
    if (waiting != null) {
      problems.add("version " + waiting.planner.version + " waits for the radio to be heard");
    }
    if (trial == null) {
      fault().ifPresent(why -> problems.add("the table in force does not work: " + why.detail()));
    } else if (policy != null && settings.clock().nanos() - trialEndsNanos >= 0) {
      policy.awaited().ifPresent(what -> problems.add("the trial waits for " + what));
    }
    Optional<Entry> running = Optional.ofNullable(running()).map(Stored::entry);
    return new PolicyStatus(
        running.map(Entry::version).orElse(0L),
        trial != null ? State.TRIAL : running.isPresent() ? State.ACTIVE : State.SILENT,
        state.highestVersion(),
        running.map(Entry::digest),
        running.map(Entry::previousDigest),
        Optional.ofNullable(refused),
        problems.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", problems)));
  }
}
