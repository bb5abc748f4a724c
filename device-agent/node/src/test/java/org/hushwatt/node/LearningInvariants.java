package org.hushwatt.node;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.hushwatt.node.FaultSimulation.require;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

  /** The table of the last slot, and each drift that it has had since it went into force. */
  private Planner planner;

  private final Set<Double> drifts = new HashSet<>();
  private double lastDrift;

  private byte[] file;
  private long savedNanos;

  /** What the table that the node started with should go on from. */
  private Planner startedWith;

  private double startDrift;

  /** {@code tables} is by version. */
  LearningInvariants(Rig rig, List<Table> tables) {
    this.rig = rig;
    this.tables = tables;
    rig.world.onReading = this::beforeDecision;
  }

  void started() {
    planner = null;
    startedWith = rig.node.planner();
    savedNanos = rig.nanos;
    file = rig.disk.peek(FILE);
    // A damaged file fails here, whoever it belongs to.
    double saved = file == null ? 1 : savedDrift();
    boolean resumes =
        startedWith != null
            && file != null
            && savedVersion() == startedWith.version
            && !rig.disk.unreadable.test(FILE);
    startDrift = resumes ? saved : 1;
  }

  @SuppressWarnings("ReferenceEquality")
  private void beforeDecision() {
    Planner next = rig.node.planner();
    double drift = next == null ? 1 : next.memory.drift();
    if (next == planner) {
      require(next == null || drift == lastDrift, "learnt prices changed between two slots");
    } else if (next != null && next == startedWith) {
      require(drift == startDrift, "a restart did not go on from the saved prices");
    } else {
      require(drift == 1, "a swap kept learnt prices");
    }
    if (next != planner) {
      drifts.clear();
    }
    planner = next;
    startedWith = null;
    noteDrift();
  }

  /** After a slot. */
  void noteDrift() {
    lastDrift = planner == null ? 1 : planner.memory.drift();
    require(lastDrift >= 1 && Double.isFinite(lastDrift), "learnt prices are not numbers");
    drifts.add(lastDrift);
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
          planner != null && savedVersion() == planner.version && drifts.contains(savedDrift()),
          "the saved prices are not those of the table in force");
    }
  }

  /** For a node that has run well, under one table, since more than an hour ago. */
  void checkSaved() {
    boolean learns = planner != null && planner.memory.learns();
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
