package org.hushwatt.node;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.hushwatt.node.FaultSimulation.require;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hushwatt.node.mqtt.PolicyStatus.State;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.table.PolicyMemory;
import org.hushwatt.table.Table;

/**
 * Follows what a simulated node learns, saves and takes up again. The drift of a table's prices
 * stands for all that it has learnt.
 */
final class LearningInvariants {
  private static final String FILE = "learnt";
  private static final int VERSION_AT = 8;
  private static final int MEMORY_AT = 48;

  private final Rig rig;
  private final List<Table> tables;

  /** The table of the last slot. */
  private Planner planner;

  /** By version, since the start: each drift that a table has had, and the last of them. */
  private final Map<Long, Set<Double>> drifts = new HashMap<>();

  private final Map<Planner, Double> lastDrift = new HashMap<>();

  private byte[] file;
  private long savedNanos;

  /** The version that was saved when the node started, and its drift. */
  private long startVersion;

  private double startDrift;
  private Planner startedWith;

  /** {@code tables} is by version. */
  LearningInvariants(Rig rig, List<Table> tables) {
    this.rig = rig;
    this.tables = tables;
    rig.world.onReading = this::beforeDecision;
  }

  void started() {
    planner = null;
    drifts.clear();
    lastDrift.clear();
    startedWith = rig.node.status().state() == State.ACTIVE ? rig.node.planner() : null;
    savedNanos = rig.nanos;
    file = rig.disk.peek(FILE);
    // A damaged file fails here, whoever it belongs to.
    startDrift = file == null ? 1 : savedDrift();
    startVersion = file == null || rig.disk.unreadable.test(FILE) ? -1 : savedVersion();
  }

  @SuppressWarnings("ReferenceEquality")
  private void beforeDecision() {
    planner = rig.node.planner();
    if (planner == null) {
      return;
    }
    double drift = planner.memory.drift();
    if (lastDrift.containsKey(planner)) {
      require(drift == lastDrift.get(planner), "learnt prices changed between a table's slots");
    } else if (planner.version == startVersion) {
      // A table that could not be read at the start learns afresh.
      require(
          drift == startDrift || (drift == 1 && planner != startedWith),
          "a restart did not go on from the saved prices");
    } else {
      require(drift == 1, "a swap kept learnt prices");
    }
    noteDrift();
  }

  /** After a slot. */
  void noteDrift() {
    if (planner != null) {
      double drift = planner.memory.drift();
      require(drift >= 1 && Double.isFinite(drift), "learnt prices are not numbers");
      lastDrift.put(planner, drift);
      drifts.computeIfAbsent(planner.version, version -> new HashSet<>()).add(drift);
    }
  }

  /** After the service loop has had its chance to save. */
  void checkFile() {
    byte[] latest = rig.disk.peek(FILE);
    boolean written = latest != null && latest != file;
    file = latest;
    if (written) {
      require(rig.nanos - savedNanos >= HOURS.toNanos(1), "prices were saved twice in an hour");
      savedNanos = rig.nanos;
      require(
          drifts.getOrDefault(savedVersion(), Set.of()).contains(savedDrift()),
          "the saved prices are not what their table had learnt");
    }
  }

  /** For a node that has run well, under one table, since more than an hour ago. */
  void checkSaved() {
    boolean learns =
        planner != null && planner.memory.learns() && rig.node.status().state() == State.ACTIVE;
    require(
        !learns || (file != null && savedVersion() == planner.version),
        "learnt prices were never saved");
  }

  private long savedVersion() {
    return ByteBuffer.wrap(file).getLong(VERSION_AT);
  }

  private double savedDrift() {
    require(file.length > MEMORY_AT && savedVersion() > 0, "the saved prices are torn");
    PolicyMemory memory = tables.get((int) savedVersion()).newDecider().memory();
    double[] state = new double[(file.length - MEMORY_AT) / Double.BYTES];
    ByteBuffer.wrap(file).position(MEMORY_AT).asDoubleBuffer().get(state);
    require(memory.restore(state), "the saved prices are torn");
    return memory.drift();
  }
}
