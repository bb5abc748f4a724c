package org.hushwatt.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hushwatt.node.SimulatedDisk.PowerCut;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.PolicyStatus.State;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.table.Table;

/** One seeded life of a node under random faults, with its invariants checked after every slot. */
final class FaultSimulation {
  private static final int SLOTS = 1500;
  private static final int VERSIONS = 12;
  private static final long SLOTS_AN_HOUR = Duration.ofHours(1).dividedBy(NodeEnvironment.SLOT);

  /** By version. Each is different, so a digest tells which is in force. */
  private static final List<Table> TABLES =
      IntStream.rangeClosed(0, VERSIONS).mapToObj(FaultSimulation::table).toList();

  private static final List<String> DIGESTS = TABLES.stream().map(Table::digest).toList();

  private static final List<byte[]> GOOD =
      IntStream.rangeClosed(1, VERSIONS).mapToObj(v -> Offers.signed(TABLES.get(v), v)).toList();
  private static final List<byte[]> BAD =
      List.of(
          Offers.forged(Offers.LAVISH, 99),
          Offers.signedFor("another", Offers.LAVISH, 99),
          Offers.signed(Offers.table(3, 0.1), 99),
          Offers.LAVISH.bytes(),
          Arrays.copyOf(GOOD.get(VERSIONS - 1), 40));

  private final Rig rig;
  private final Random random;
  private final LearningInvariants learning;

  /** Null if the uplink is always connected. */
  private final SimulatedLink link;

  private final List<Runnable> faults = new ArrayList<>();
  private final double batteryFloor;
  private boolean powered;

  /** The versions under which something waited to be sent, and the battery was truly low. */
  private final Set<Long> hadTraffic = new HashSet<>();

  private final Set<Long> ranLow = new HashSet<>();
  private int powerCuts;
  private boolean stoppedBefore;
  private boolean hadBacklog;
  private int newest = 1;
  private long floor;
  private long committed;
  private final Set<Long> reverted = new HashSet<>();
  private boolean diskHasFailed;
  private boolean readErrors;
  private boolean slotOverdue;

  /** The slots that the node has run under each version since its power was last cut. */
  private final Map<Long, Long> slotsRun = new HashMap<>();

  private FaultSimulation(long seed, Consumer<Rig> plantBug) {
    rig = new Rig(seed);
    random = rig.random;
    batteryFloor = random.nextInt(3) == 0 ? 0.3 : 0;
    // A sleeping node waits for a short trial to end, and comes back for the end of a long one.
    boolean longTrial = random.nextInt(4) == 0;
    Duration every = Duration.ofSeconds(longTrial ? 30 : 2);
    link = random.nextBoolean() ? new SimulatedLink(rig, every) : null;
    learning = new LearningInvariants(rig, TABLES);
    Runnable checkLearning = rig.world.onReading;
    rig.world.onReading =
        () -> {
          noteSlot();
          checkLearning.run();
        };
    rig.inQuanta = false;
    rig.dateRuns = true;
    rig.world.energyPerPower = Offers.JOULES_PER_WATT;
    rig.with(
        builder -> {
          if (link != null) {
            builder.connectEvery(every).linkSwitch(link);
          }
          if (link != null && longTrial) {
            builder.trial(Duration.ofSeconds(12));
          }
          return builder
              .quantum(1, 1 / Offers.JOULES_PER_WATT)
              .clockIsSet(this::runOverdueSlot)
              .batteryFloor(batteryFloor);
        });
    plantBug.accept(rig);
    addOffers();
    addPowerAndDiskFaults(random.nextInt(3) == 0);
    if (random.nextInt(3) == 0) {
      addReadErrors();
    }
    addLinkAndClockFaults();
    addSensorFaults();
    if (seed % 2 == 1) {
      addTrafficAndGlitches();
    }
  }

  private static Table table(int version) {
    return switch (version % 4) {
      case 0 -> Offers.learningSchedule(0.01 + version * 1e-3);
      case 2 -> Offers.learning(0.2 + version * 1e-3);
      default -> Offers.table(2, 0.002 + (version % 4 - 1) * 0.1 + version * 1e-3);
    };
  }

  /** Throws an AssertionError that names the seed if an invariant breaks. */
  static void run(long seed, Consumer<Rig> plantBug) {
    try {
      new FaultSimulation(seed, plantBug).live();
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError("with -Dhushwatt.seed=" + seed + ": " + e.getMessage(), e);
    }
  }

  private void addOffers() {
    Runnable next =
        () -> {
          newest = Math.min(newest + 1, VERSIONS - 1);
          offer(GOOD.get(newest - 1));
        };
    faults.add(next);
    faults.add(
        () -> {
          next.run();
          rig.disk.cutAfter(random.nextInt(30));
        });
    faults.add(
        () -> {
          // The offer waits for the service loop while a record ends.
          next.run();
          for (int slot = 0; powered && slot < 11; slot++) {
            tick();
          }
        });
    faults.add(() -> offer(GOOD.get(random.nextInt(newest))));
    faults.add(() -> offer(BAD.get(random.nextInt(BAD.size()))));
  }

  private void addPowerAndDiskFaults(boolean diskFails) {
    faults.add(this::cutPower);
    faults.add(() -> rig.disk.cutAfter(random.nextInt(12)));
    if (diskFails) {
      diskHasFailed = true;
      faults.add(() -> rig.disk.failure = random.nextInt(3) == 0 ? "No space left" : null);
      faults.add(() -> rig.disk.failAfter(random.nextInt(15)));
    }
  }

  /** The node reads its folder as it starts, so each of these comes with a power cut. */
  private void addReadErrors() {
    List<String> patterns =
        List.of(
            ".*",
            "learnt",
            "ledger-a",
            "ledger-.",
            "table-.*",
            "table-\\d*[02468].hwt",
            "table-\\d*[13579].hwt");
    faults.add(
        () -> {
          Pattern pattern = Pattern.compile(patterns.get(random.nextInt(patterns.size())));
          rig.disk.unreadable = name -> pattern.matcher(name).matches();
          readErrors = true;
          cutPower();
        });
    faults.add(this::endReadErrors);
  }

  private void endReadErrors() {
    rig.disk.unreadable = name -> false;
    readErrors = false;
  }

  private void addLinkAndClockFaults() {
    faults.add(() -> rig.broker.publishesToFail = random.nextInt(4));
    faults.add(() -> rig.miss(100L * random.nextInt(8)));
    faults.add(this::passAnHour);
    faults.add(
        () -> {
          // The power fails as the learnt prices are saved.
          passAnHour();
          rig.disk.cutAfter(random.nextInt(6));
        });
    faults.add(
        () -> {
          rig.broker.up = random.nextInt(3) > 0;
          rig.broker.dropConnections();
        });
    faults.add(
        () -> {
          rig.broker.dropConnections();
          rig.broker.retained.clear();
        });
    faults.add(
        () -> {
          rig.broker.acknowledge();
          rig.broker.acknowledges = random.nextInt(3) > 0;
        });
    faults.add(() -> rig.epochMillis = random.nextBoolean() ? NodeClock.UNSET : random.nextInt());
  }

  /** Not during read errors, which after an hour count as damage and may lower the floor. */
  private void passAnHour() {
    if (!readErrors) {
      rig.miss(SLOTS_AN_HOUR);
    }
  }

  private void addSensorFaults() {
    faults.add(() -> rig.world.gaugeFails = random.nextInt(3) == 0);
    faults.add(() -> rig.world.cable.plug(random.nextInt(3) > 0));
    faults.add(() -> rig.world.harvest = random.nextInt(3));
    faults.add(() -> rig.world.measures = random.nextInt(3) > 0);
    faults.add(
        () -> {
          // The node stalls while an estimate waits for it, and no newer one comes.
          rig.world.beforeSlot();
          rig.world.measures = false;
          rig.miss(1 + random.nextInt(9));
        });
  }

  private void addTrafficAndGlitches() {
    NodeEnvironment world = rig.world;
    world.reports = random.nextBoolean();
    faults.add(() -> world.backlog = 800 * random.nextInt(3));
    faults.add(() -> world.fault = random.nextInt(4) == 0 ? "no antenna" : null);
    faults.add(
        () -> {
          // The gauge reads nothing for one slot.
          world.glitch = 0;
          step();
          world.glitch = Double.NaN;
          step();
        });
    faults.add(this::stopInOrder);
    if (world.reports) {
      faults.add(() -> world.radiatedShare = random.nextInt(3) / 2.0);
      faults.add(() -> world.probe = random.nextInt(2) * 0.3 / Offers.JOULES_PER_WATT);
    }
  }

  /** No other thread could answer it, so the interrupt spares the seconds that it would wait. */
  private void closeNode() {
    Thread.currentThread().interrupt();
    try {
      rig.node.close();
    } finally {
      Thread.interrupted();
    }
  }

  private void stopInOrder() {
    stoppedBefore = true;
    try {
      if (powered) {
        closeNode();
      }
      powered = false;
    } catch (PowerCut cut) {
      cutPower();
    }
  }

  private void live() {
    for (int slot = 0; slot < SLOTS; slot++) {
      if (random.nextInt(25) == 0) {
        faults.get(random.nextInt(faults.size())).run();
      }
      // Time passes faster for a node that sleeps, or it would seldom get to.
      if (link != null && random.nextInt(40) == 0) {
        rig.miss(random.nextInt(500));
      }
      step();
    }
    heal();
    // An operator's last offer may have been lost with the broker's memory, so it is made again.
    int last = Math.min(VERSIONS, newest + random.nextInt(2));
    newest = last;
    offer(GOOD.get(last - 1));
    // Long enough for back-off, a save or read that is tried again, and a topic that was left out.
    for (int hour = 0; hour < 3; hour++) {
      settle();
      passAnHour();
    }
    require(settle(), "it does not go to sleep in order");
    learning.checkSaved();
    PolicyStatus status = rig.status();
    boolean reached = status.version() == last && status.state() == State.ACTIVE;
    boolean explained =
        status
            .refused()
            .filter(why -> why.version().orElse(0) == last)
            .filter(why -> why.reason().matches("battery_floor|restarts|storage_failed"))
            .isPresent();
    assertThat(reached || explained).as("it reaches %d or says why not: %s", last, status).isTrue();
    assertThat(rig.broker.retained.get(Rig.topic(Leaf.AVAILABILITY)).text())
        .isEqualTo(rig.report().isAsleep() ? "offline" : "online");
    checkTelemetry();
  }

  /** After an orderly restart, every slot since the last power cut has been reported. */
  private void checkTelemetry() {
    closeNode();
    require(link == null || link.isOn(), "it stopped with its link off");
    slotsRun.values().removeIf(slots -> slots == 0);
    Map<Long, Long> expected = Map.copyOf(slotsRun);
    powered = false;
    start();
    for (int turn = 0; turn < 100; turn++) {
      rig.node.serve();
    }
    // An earlier stop's records may outlast a power cut, or be lost to a failing disk.
    if (!stoppedBefore) {
      assertThat(rig.slotsByVersion()).as("slots reported under each version").isEqualTo(expected);
    }
  }

  private void heal() {
    rig.disk.failure = null;
    endReadErrors();
    if (link != null) {
      link.heal();
    }
    rig.epochMillis = 0;
    rig.disk.cutAfter(-1);
    rig.disk.failAfter(-1);
    rig.broker.up = true;
    rig.broker.acknowledges = true;
    rig.broker.acknowledge();
    rig.world.backlog = 800;
    rig.world.fault = null;
    rig.world.radiatedShare = 1;
    rig.world.probe = 0;
    rig.world.harvest = Math.max(1, rig.world.harvest);
    rig.world.gaugeFails = false;
    rig.world.measures = true;
    rig.world.cable.plug(true);
  }

  /** Runs for 6 s, or for a sleeping node until it next leaves. False if that takes a minute. */
  private boolean settle() {
    int sleeps = link == null ? 0 : link.orderlySleeps;
    for (int turn = 0; turn < 1200; turn++) {
      rig.miss(4);
      step();
      if (link == null ? turn == 120 : link.orderlySleeps > sleeps) {
        return true;
      }
    }
    return false;
  }

  private void start() {
    if (link != null) {
      link.started();
    }
    rig.build();
    learning.started();
    powered = true;
  }

  private void step() {
    try {
      if (!powered) {
        start();
      }
      tick();
      boolean overdue = random.nextInt(4) == 0;
      slotOverdue = overdue;
      long servedNanos = rig.nanos;
      rig.node.serve();
      if (link != null) {
        link.check(servedNanos);
      }
      slotsRun.merge(rig.node.status().version(), overdue ? 1L : 0L, Long::sum);
      check(rig.node.status());
    } catch (PowerCut cut) {
      cutPower();
    }
  }

  /**
   * The service loop asks this after its swaps and before it collects, so a slot can fall there.
   */
  private boolean runOverdueSlot() {
    if (powered) {
      learning.checkFile();
    }
    if (slotOverdue) {
      slotOverdue = false;
      rig.tick();
      learning.noteDrift();
    }
    return true;
  }

  private void tick() {
    long transmissions = rig.world.transmissions;
    PolicyStatus status = rig.node.status();
    rig.tick();
    learning.noteDrift();
    slotsRun.merge(status.version(), 1L, Long::sum);
    require(
        rig.world.transmissions == transmissions
            || !(status.state() == State.SILENT || rig.world.gaugeFails),
        "it transmitted without a table or a battery reading");
  }

  private void check(PolicyStatus status) {
    long version = status.version();
    String problem = status.problem().orElse("");
    require(
        version <= newest
            && status.digest().orElse("").equals(version == 0 ? "" : DIGESTS.get((int) version)),
        "an unverified table is in force");
    // A node that says that it cannot read its folder may know less, but must lose nothing.
    boolean unread = problem.contains("cannot be read");
    boolean onTrial = status.state() == State.TRIAL;
    require(status.highestVersion() >= floor || (unread && !onTrial), "the version floor fell");
    require(version >= committed || unread, "the last good table was lost");
    committed = status.state() == State.ACTIVE ? Math.max(committed, version) : committed;
    require(
        committed == 0 || rig.disk.list().contains("table-" + committed + ".hwt"),
        "the last good table was lost from the disk");
    require(diskHasFailed || !reverted.contains(version), "a reverted table was tried again");
    require(
        status.state() != State.ACTIVE || hadTraffic.contains(version),
        "it committed a table that had nothing to send");
    status.refused().ifPresent(this::checkRevert);
    require(rig.world.overdrafts == 0, "it overdrew the battery");
    require(
        rig.world.oldestAnsweredNanos <= 2 * NodeEnvironment.SLOT.toNanos(),
        "it transmitted on a stale estimate");
    long highest = status.highestVersion();
    floor = Math.max(floor, highest);
    if (highest > version && !unread) {
      boolean wasReverted =
          problem.contains("version " + highest + " was reverted")
              || status.refused().filter(why -> why.version().orElse(0) == highest).isPresent();
      require(
          wasReverted || problem.contains("stored version " + highest),
          "it does not say why its latest version is not in force");
      if (wasReverted) {
        reverted.add(highest);
      }
    }
  }

  private void checkRevert(PolicyStatus.Refusal why) {
    require(
        !why.reason().equals("battery_floor") || ranLow.contains(why.version().orElseThrow()),
        "one reading ended a trial");
    require(
        !why.reason().equals("restarts") || powerCuts >= 3 || diskHasFailed,
        "orderly stops ended a trial");
  }

  /** What the world held for the table in force, as the node read its gauge. */
  private void noteSlot() {
    if (rig.node.planner() != null) {
      long version = rig.node.planner().version;
      // An estimate from before the backlog emptied may still be on its way.
      if (rig.world.backlog > 0 || hadBacklog) {
        hadTraffic.add(version);
      }
      if (rig.world.stored < batteryFloor * rig.world.capacity) {
        ranLow.add(version);
      }
    }
    hadBacklog = rig.world.backlog > 0;
  }

  static void require(boolean invariant, String otherwise) {
    if (!invariant) {
      throw new AssertionError(otherwise);
    }
  }

  private void offer(byte[] bytes) {
    rig.broker.publish(new Message(Rig.topic(Leaf.DESIRED), bytes, true));
  }

  private void cutPower() {
    rig.cutPower();
    powerCuts++;
    powered = false;
    slotOverdue = false;
    slotsRun.clear();
    rig.broker.received.clear();
  }
}
