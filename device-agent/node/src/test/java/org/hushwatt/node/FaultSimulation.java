package org.hushwatt.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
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

  /** By version. Each is different, so a digest tells which is in force. */
  private static final List<Table> TABLES =
      IntStream.rangeClosed(0, VERSIONS)
          .mapToObj(v -> Offers.table(2, 0.002 + v % 4 * 0.1 + v * 1e-3))
          .toList();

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
  private final List<Runnable> faults = new ArrayList<>();
  private boolean powered;
  private int newest = 1;
  private long floor;
  private long committed;
  private final List<Long> reverted = new ArrayList<>();
  private boolean diskHasFailed;

  private FaultSimulation(long seed, Consumer<Rig> plantBug) {
    rig = new Rig(seed);
    random = rig.random;
    double batteryFloor = random.nextInt(3) == 0 ? 0.3 : 0;
    rig.with(builder -> builder.batteryFloor(batteryFloor));
    plantBug.accept(rig);
    addOffers();
    addPowerAndDiskFaults(random.nextInt(3) == 0);
    addLinkAndClockFaults();
    addSensorFaults();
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

  private void addLinkAndClockFaults() {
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
          rig.nanos += NodeEnvironment.SLOT.toNanos() * (1 + random.nextInt(9));
        });
  }

  private void live() {
    for (int slot = 0; slot < SLOTS; slot++) {
      if (random.nextInt(25) == 0) {
        faults.get(random.nextInt(faults.size())).run();
      }
      step();
    }
    heal();
    // An operator's last offer may have been lost with the broker's memory, so it is made again.
    int last = Math.min(VERSIONS, newest + random.nextInt(2));
    newest = last;
    offer(GOOD.get(last - 1));
    for (int slot = 0; slot < 800; slot++) {
      // Long enough for back-off, the radio's handshake and a save that is tried again.
      rig.nanos += slot == 400 ? 31_000_000_000L : 0;
      step();
    }
    PolicyStatus status = rig.status();
    boolean reached = status.version() == last && status.state() == State.ACTIVE;
    boolean explained =
        status
            .refused()
            .filter(why -> why.version().orElse(0) == last)
            .filter(why -> why.reason().matches("battery_floor|restarts|storage_failed"))
            .isPresent();
    assertThat(reached || explained).as("it reaches %d or says why not: %s", last, status).isTrue();
    assertThat(rig.broker.retained.get(Rig.topic(Leaf.AVAILABILITY)).text()).isEqualTo("online");
  }

  private void heal() {
    rig.disk.failure = null;
    rig.disk.cutAfter(-1);
    rig.disk.failAfter(-1);
    rig.broker.up = true;
    rig.broker.acknowledges = true;
    rig.broker.acknowledge();
    rig.world.gaugeFails = false;
    rig.world.measures = true;
    rig.world.cable.plug(true);
  }

  private void step() {
    long transmissions = rig.world.transmissions;
    try {
      if (!powered) {
        rig.build();
        powered = true;
      }
      boolean silent = rig.node.status().state() == State.SILENT;
      rig.tick();
      require(
          rig.world.transmissions == transmissions || !(silent || rig.world.gaugeFails),
          "it transmitted without a table or a battery reading");
      rig.node.serve();
      check(rig.node.status());
    } catch (PowerCut cut) {
      cutPower();
    }
  }

  private void check(PolicyStatus status) {
    long version = status.version();
    require(
        version <= newest
            && status
                .digest()
                .orElse("")
                .equals(version == 0 ? "" : TABLES.get((int) version).digest()),
        "an unverified table is in force");
    require(status.highestVersion() >= floor, "the version floor fell");
    require(version >= committed, "the last good table was lost");
    require(diskHasFailed || !reverted.contains(version), "a reverted table was tried again");
    require(rig.world.overdrafts == 0, "it overdrew the battery");
    require(
        rig.world.oldestAnsweredNanos <= 2 * NodeEnvironment.SLOT.toNanos(),
        "it transmitted on a stale estimate");
    floor = status.highestVersion();
    committed = status.state() == State.ACTIVE ? version : committed;
    if (floor > version && status.refused().isPresent() && !reverted.contains(floor)) {
      reverted.add(floor);
    }
  }

  private static void require(boolean invariant, String otherwise) {
    if (!invariant) {
      throw new AssertionError(otherwise);
    }
  }

  private void offer(byte[] bytes) {
    rig.broker.publish(new Message(Rig.topic(Leaf.DESIRED), bytes, true));
  }

  private void cutPower() {
    rig.cutPower();
    powered = false;
  }
}
