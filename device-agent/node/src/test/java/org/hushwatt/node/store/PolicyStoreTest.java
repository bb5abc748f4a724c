package org.hushwatt.node.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.hushwatt.node.RunningNodeTest;
import org.hushwatt.node.SimulatedDisk;
import org.hushwatt.node.SimulatedDisk.PowerCut;
import org.hushwatt.node.plan.Refused;
import org.hushwatt.node.store.UpdateState.Entry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyStoreTest {
  private final Rig rig = new Rig();

  @Test
  void aPowerCutAtAnyStepLeavesTheLastSavedStateOrTheNext() throws IOException {
    List<UpdateState> history = history();
    Set<UpdateState> outcomes = new HashSet<>();
    boolean cut = true;
    for (int step = 0; cut; step++) {
      for (int seed = 0; seed < 24; seed++) {
        SimulatedDisk disk = new SimulatedDisk();
        disk.cutAfter(step);
        int saved = saveUntilCut(new PolicyStore(disk), history);
        cut = saved < history.size() - 1;
        disk.losePower(new Random(1000L * step + seed));

        PolicyStore store = new PolicyStore(disk);
        PolicyStore.Found found = store.load();
        UpdateState state = found.state().orElse(UpdateState.EMPTY);
        assertThat(found.damage()).as("step %d", step).isEmpty();
        assertThat(history.indexOf(state)).as("step %d", step).isBetween(saved, saved + 1);
        for (Entry entry : state.kept()) {
          assertThat(store.readTable(entry.version())).isEqualTo(bytesOf(entry));
        }
        outcomes.add(state);
      }
    }
    assertThat(outcomes).containsExactlyInAnyOrderElementsOf(history);
  }

  /** Three tables are taken and committed, then a fourth is taken, restarted and reverted. */
  private static List<UpdateState> history() {
    List<UpdateState> history = new ArrayList<>(List.of(UpdateState.EMPTY));
    UpdateState state = UpdateState.EMPTY;
    for (int version = 1; version <= 4; version++) {
      state = state.taking(new Entry(version, "digest" + version, null), state.good());
      history.add(state);
      state = version < 4 ? state.committed() : state.restarted();
      history.add(state);
    }
    history.add(state.reverting(Refused.Reason.RESTARTS.of(4, "why")));
    return history;
  }

  private static int saveUntilCut(PolicyStore store, List<UpdateState> history) throws IOException {
    int saved = 0;
    try {
      for (; saved + 1 < history.size(); saved++) {
        UpdateState next = history.get(saved + 1);
        if (next.highestVersion() > history.get(saved).highestVersion()) {
          store.saveTable(next.highestVersion(), bytesOf(next.latest()));
        }
        store.save(next);
      }
    } catch (PowerCut expected) {
      // What had been saved by then is the result.
    }
    return saved;
  }

  private static byte[] bytesOf(Entry entry) {
    return new byte[] {1, 2, 3, (byte) entry.version()};
  }

  @ParameterizedTest
  @ValueSource(strings = {"ledger-a", "ledger-b"})
  void aDamagedLedgerIsReportedAndMendedFromItsCopy(String name) {
    twoTablesThenDamage(name);
    assertThat(rig.summary()).isEqualTo("2 active");
    assertThat(rig.status().problem()).contains(name + " was damaged");
    assertThat(rig.cutPower().boot().status().problem()).isEmpty();
  }

  @Test
  void withBothLedgersDamagedTheSignedTablesStillGiveTheFloor() {
    twoTablesThenDamage("ledger-a", "ledger-b");
    assertThat(rig.status().problem()).isPresent();
    assertThat(rig.install(Offers.THRIFTY, 1).summary())
        .isEqualTo("2 active, refused 1 old_version");
  }

  @Test
  void aDamagedTableGivesWayToTheOneBeforeUntilItIsOfferedAgain() {
    twoTablesThenDamage("table-2.hwt");
    assertThat(rig.summary()).isEqualTo("1 active");
    assertThat(rig.status().highestVersion()).isEqualTo(2);
    assertThat(rig.status().problem().orElseThrow()).contains("version 2 cannot be used");

    assertThat(rig.install(Offers.STEADY, 2).summary()).isEqualTo("2 active");
    assertThat(rig.status().problem()).isEmpty();
  }

  @Test
  void withEverythingDamagedTheNodeStartsSilentAndTakesOffers() {
    twoTablesThenDamage("ledger-a", "ledger-b", "table-1.hwt", "table-2.hwt");
    assertThat(rig.summary()).isEqualTo("0 silent");
    assertThat(rig.status().problem()).isPresent();
    assertThat(rig.install(Offers.STEADY, 2).summary()).isEqualTo("2 active");
  }

  @ParameterizedTest
  @ValueSource(strings = {"No space left on device", "Read-only file system"})
  void aDiskThatTakesNoWritesRefusesTheUpdateAndControlGoesOn(String cause) {
    rig.boot().install(Offers.STEADY, 1).disk.failure = cause;
    long transmissions = rig.world.transmissions;

    rig.install(Offers.LAVISH, 2);
    assertThat(rig.summary()).isEqualTo("1 active, refused 2 storage_failed");
    assertThat(rig.status().refused().orElseThrow().detail()).endsWith(cause);
    assertThat(rig.world.transmissions).isGreaterThan(transmissions);

    rig.disk.failure = null;
    assertThat(rig.install(Offers.LAVISH, 2).summary()).isEqualTo("2 active");
  }

  @Test
  void aDiskThatHangsRefusesTheUpdateAndIsUsedAgainOnceItAnswers() {
    Semaphore answers = new Semaphore(0);
    Disk hanging =
        new SimulatedDisk() {
          @Override
          public void sync(String name) throws IOException {
            answers.acquireUninterruptibly();
            super.sync(name);
          }
        };
    Disk timed = new TimedDisk(hanging, Duration.ofMillis(300));
    rig.with(builder -> Rig.onDisk(builder.initialTable(Offers.THRIFTY), timed)).boot();

    rig.install(Offers.STEADY, 1).install(Offers.STEADY, 2);
    assertThat(rig.summary()).isEqualTo("0 active, refused 2 storage_failed");
    assertThat(rig.status().refused().orElseThrow().detail()).endsWith("does not answer");
    assertThat(rig.total("transmit_slots")).isPositive();

    answers.release(1000);
    RunningNodeTest.await(() -> rig.install(Offers.STEADY, 2).status().version() == 2);
  }

  @Test
  void aDiskThatCouldNotBeReadAtTheStartIsReadAgain() {
    rig.disk.readsFail = true;
    twoTablesThenDamage();
    assertThat(rig.summary()).isEqualTo("0 silent");
    assertThat(rig.status().problem()).isPresent();

    rig.disk.readsFail = false;
    rig.nanos += 30_000_000_000L;
    assertThat(rig.run(1).summary()).isEqualTo("2 active");
    assertThat(rig.status().problem()).isEmpty();
  }

  @Test
  void aDiskThatCouldNotBeReadAtTheStartLetsNoOldOfferIn() {
    rig.disk.readsFail = true;
    twoTablesThenDamage();
    rig.disk.readsFail = false;
    assertThat(rig.install(Offers.THRIFTY, 1).summary())
        .isEqualTo("2 active, refused 1 old_version");
  }

  @Test
  void aCommitThatCannotBeSavedIsReportedAndTriedAgain() {
    rig.boot().offer(Offers.signed(Offers.STEADY, 1)).disk.failure = "Read-only file system";
    assertThat(rig.run(100).summary()).isEqualTo("1 trial");
    assertThat(rig.status().problem().orElseThrow()).contains("Read-only");

    rig.disk.failure = null;
    rig.nanos += 30_000_000_000L;
    assertThat(rig.run(1).summary()).isEqualTo("1 active");
  }

  @Test
  void nothingIsWrittenInSteadyStateAndOldTablesAreRemoved() {
    rig.boot().run(100);
    assertThat(rig.disk.steps).isZero();
    for (int version = 1; version <= 4; version++) {
      rig.install(Offers.STEADY, version);
    }
    long steps = rig.disk.steps;

    rig.offer(Offers.forged(Offers.STEADY, 9)).run(1000).broker.dropConnections();
    rig.run(1000).cutPower().boot().run(1000).node.close();
    assertThat(rig.disk.steps).isEqualTo(steps);
    assertThat(rig.disk.list())
        .contains("table-3.hwt", "table-4.hwt")
        .doesNotContain("table-1.hwt");
  }

  @Test
  void aRealFolderIsMadeAndAFileInItsPlaceIsReported(@TempDir Path folder) throws IOException {
    rig.with(builder -> builder.stateFolder(folder.resolve("a/b"))).boot();
    rig.install(Offers.STEADY, 1).cutPower().broker.retained.clear();
    assertThat(rig.boot().summary()).isEqualTo("1 active");

    Path file = Files.writeString(folder.resolve("file"), "");
    rig.cutPower().with(builder -> builder.stateFolder(file)).boot().install(Offers.STEADY, 1);
    assertThat(rig.summary()).isEqualTo("0 silent, refused 1 storage_failed");
    assertThat(rig.status().problem().orElseThrow()).endsWith("is not a folder");
  }

  private void twoTablesThenDamage(String... names) {
    rig.boot().install(Offers.THRIFTY, 1).install(Offers.STEADY, 2).cutPower();
    List.of(names).forEach(rig.disk::damage);
    rig.broker.retained.clear();
    rig.boot();
  }
}
