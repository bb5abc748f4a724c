package org.hushwatt.node.update;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.node.Log;
import org.hushwatt.node.NodeClock;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.hushwatt.node.SimulatedDisk;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.table.SignedTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class UpdatesTest {
  private final Rig rig = new Rig();

  @Test
  void anOfferRunsOnTrialThenIsCommittedAndOutlastsARestart() {
    rig.boot().install(Offers.THRIFTY, 1).offer(Offers.signedFor("ridge-7", Offers.STEADY, 5));
    assertThat(rig.summary()).isEqualTo("5 trial");
    assertThat(rig.run(Rig.TRIAL_SLOTS - 1).summary()).isEqualTo("5 trial");
    assertThat(rig.run(1).summary()).isEqualTo("5 active");

    rig.cutPower().broker.retained.clear();
    rig.boot();
    assertThat(rig.broker.retained.get(Rig.topic(Leaf.STATUS)).text())
        .startsWith(
            ("{\"version\":5,\"state\":\"active\",\"highest_version\":5,\"digest\":\"%s\","
                    + "\"previous_digest\":\"%s\",\"refused\":null,\"problem\":null,")
                .formatted(Offers.STEADY.digest(), Offers.THRIFTY.digest()));
  }

  @Test
  void aSwapFallsBetweenTwoSlotsAndTelemetrySplitsThere() {
    rig.with(builder -> builder.initialTable(Offers.THRIFTY)).boot();
    rig.offer(Offers.signed(Offers.LAVISH, 1)).run(7).node.close();

    assertThat(rig.telemetry())
        .extracting(json -> json.get("slots") + " under " + json.get("policy_version"))
        .containsExactly("3 under 0", "7 under 1");
    assertThat(rig.total("transmit_slots") + rig.total("saving_slots")).isEqualTo(10);
  }

  /** Slots fall due in the midst of every step of the swap, as they do on their own thread. */
  @Test
  void aSwapThatStallsAtEveryStepCostsNoSlot() {
    rig.disk =
        new SimulatedDisk() {
          @Override
          public void step() throws IOException {
            IntStream.range(0, 50).forEach(slot -> rig.tick());
            super.step();
          }
        };
    rig.with(builder -> builder.initialTable(Offers.THRIFTY)).boot();
    rig.install(Offers.STEADY, 1).run(20).node.close();

    assertThat(rig.summary()).isEqualTo("1 active");
    assertThat(rig.node.ticks()).isGreaterThan(1000);
    assertThat(rig.total("transmit_slots") + rig.total("saving_slots"))
        .isEqualTo((double) rig.node.ticks());
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("badOffers")
  void eachCauseOfRefusalHasItsOwnReason(byte[] offer, String refusal) {
    rig.boot().install(Offers.STEADY, 2).offer(offer);

    assertThat(rig.summary()).isEqualTo("2 active, refused " + refusal);
    assertThat(rig.status().highestVersion()).isEqualTo(2);
    assertThat(rig.install(Offers.LAVISH, 3).summary()).isEqualTo("3 active");
  }

  static Stream<Arguments> badOffers() {
    byte[] good = Offers.signed(Offers.LAVISH, 9);
    byte[] newer = good.clone();
    newer[4]++;
    byte[] renumbered = good.clone();
    renumbered[8]++;
    return Stream.of(
        arguments(Offers.LAVISH.bytes(), "? unsigned"),
        arguments(Offers.forged(Offers.LAVISH, 9), "9 bad_signature"),
        arguments(renumbered, "10 bad_signature"),
        arguments("hello".getBytes(UTF_8), "? damaged"),
        arguments(Arrays.copyOf(good, 50), "9 damaged"),
        arguments(newer, "? newer_format"),
        arguments(new byte[SignedTable.MAX_BYTES + 5], "? too_large"),
        arguments(Offers.signed(Offers.LAVISH, 1), "1 old_version"),
        arguments(Offers.signed(Offers.LAVISH, 2), "2 old_version"),
        arguments(Offers.signedFor("ridge-8", Offers.LAVISH, 9), "9 wrong_node"),
        arguments(Offers.signed(Offers.table(3, 0.1), 9), "9 wrong_subcarriers"),
        arguments(Offers.signed(Offers.solar(0.01), 9), "9 wrong_units"));
  }

  @Test
  void aRealNodeRefusesOnlyWhatCannotWork() {
    rig.inQuanta = false;
    rig.boot();
    assertThat(rig.install(Offers.STEADY, 1).summary()).endsWith("1 wrong_units");
    assertThat(rig.install(Offers.solar(0.1), 1).summary()).endsWith("1 wrong_slot");
    rig.world.capacity = 500;
    assertThat(rig.install(Offers.solar(0.01), 1).summary()).isEqualTo("1 active");
  }

  @Test
  void anOfferWaitsForTheRadioAndNeedsItsEstimates() {
    rig.world.measures = false;
    rig.world.seesEavesdropper = false;
    rig.boot().install(Offers.STEADY, 1);
    assertThat(rig.status().problem()).contains("version 1 waits for the radio to be heard");

    rig.world.measures = true;
    assertThat(rig.run(1).summary()).isEqualTo("0 silent, refused 1 missing_estimates");
  }

  @Test
  void theSameOfferAgainChangesNothingAndIsNoRefusal() {
    // Each report renews the status.
    rig.with(builder -> builder.telemetryEvery(Duration.ofHours(1)));
    rig.boot().install(Offers.STEADY, 1);
    long writes = rig.disk.steps;
    int statuses = rig.broker.on(Rig.topic(Leaf.STATUS)).size();

    rig.install(Offers.STEADY, 1).offer(new byte[0]).install(Offers.STEADY, 1);
    assertThat(rig.broker.on(Rig.topic(Leaf.STATUS))).hasSize(statuses);
    assertThat(rig.cutPower().boot().summary()).isEqualTo("1 active");
    assertThat(rig.disk.steps).isEqualTo(writes);
  }

  @Test
  void aBadOfferIsAnsweredEachTimeItIsPublishedButLoggedOnce() {
    rig.boot();
    Log.take();
    rig.offer(Offers.forged(Offers.STEADY, 1)).offer(Offers.forged(Offers.STEADY, 1));

    assertThat(rig.broker.on(Rig.topic(Leaf.STATUS))).hasSize(3);
    assertThat(Log.take()).singleElement().asString().contains("bad_signature");
  }

  @Test
  void aTableThatDrainsTheBatteryIsRevertedAndNeverTriedAgain() {
    rig.world.harvest = 0.1;
    rig.with(builder -> builder.batteryFloor(0.3)).boot().install(Offers.table(2, 50), 1);
    rig.install(Offers.LAVISH, 2);
    assertThat(rig.summary()).isEqualTo("1 active, refused 2 battery_floor");
    assertThat(rig.status().highestVersion()).isEqualTo(2);
    assertThat(rig.status().previousDigest()).isEmpty();

    long transmissions = rig.world.transmissions;
    assertThat(rig.cutPower().boot().run(50).summary())
        .isEqualTo("1 active, refused 2 battery_floor");
    assertThat(rig.world.transmissions).isEqualTo(transmissions);
  }

  @Test
  void theFloorIsOffByDefaultAndBlamesNoTableForALowStart() {
    rig.world.harvest = 0.1;
    assertThat(rig.boot().install(Offers.LAVISH, 1).summary()).isEqualTo("1 active");
    assertThat(rig.world.stored).isLessThan(3);

    rig.cutPower().with(builder -> builder.batteryFloor(0.9)).boot();
    assertThat(rig.install(Offers.table(2, 50), 2).summary()).isEqualTo("2 active");
  }

  @Test
  void aTableUnderWhichTheNodeKeepsRestartingIsReverted() {
    rig.boot().install(Offers.STEADY, 1).offer(Offers.signed(Offers.LAVISH, 2));
    assertThat(rig.cutPower().boot().summary()).isEqualTo("2 trial");
    assertThat(rig.cutPower().boot().summary()).isEqualTo("2 trial");
    assertThat(rig.cutPower().boot().summary()).isEqualTo("1 active, refused 2 restarts");
  }

  @Test
  void aLowReadingSilencesATrialAndEndsItOnlyIfItLasts() {
    rig.world.harvest = 10;
    rig.with(builder -> builder.batteryFloor(0.1).trial(Duration.ofSeconds(10))).boot();
    rig.offer(Offers.signed(Offers.THRIFTY, 1)).run(50).world.glitch = 0.5;
    long transmissions = rig.world.transmissions;
    assertThat(rig.run(25).world.transmissions).isEqualTo(transmissions);
    rig.world.glitch = Double.NaN;
    assertThat(rig.run(1000).summary()).isEqualTo("1 active");

    // The trial's time ends before the readings have lasted.
    rig.offer(Offers.signed(Offers.THRIFTY, 2)).run(800).world.glitch = 0;
    assertThat(rig.run(490).summary()).isEqualTo("2 trial");
    assertThat(rig.run(20).summary()).isEqualTo("1 active, refused 2 battery_floor");
  }

  @Test
  void theSpellsOfATrialAddUpAcrossOrderlyStops() {
    rig.boot().offer(Offers.signed(Offers.STEADY, 1));
    for (int stop = 0; stop < 4; stop++) {
      rig.run(2).node.close();
      assertThat(rig.boot().summary()).isEqualTo("1 trial");
    }
    assertThat(rig.run(Rig.TRIAL_SLOTS - 4 * 4).summary()).isEqualTo("1 active");
  }

  @Test
  void anOrderlyStopExcusesOnlyItsOwnRestart() {
    rig.boot().offer(Offers.signed(Offers.STEADY, 1)).node.close();
    rig.boot().cutPower().boot().cutPower().boot();
    assertThat(rig.summary()).isEqualTo("1 trial");
    assertThat(rig.cutPower().boot().summary()).isEqualTo("0 silent, refused 1 restarts");
  }

  @Test
  void aFolderThatRefusesAnOfferIsAFaultUntilItCanBeWritten() {
    rig.boot().install(Offers.STEADY, 1).disk.failure = "Read-only file system";
    rig.install(Offers.LAVISH, 2).miss(3100).run(5);
    assertThat(rig.summary()).isEqualTo("1 active, refused 2 storage_failed");
    assertThat(rig.report().faults().get("storage")).contains("Read-only");

    rig.disk.failure = null;
    assertThat(rig.miss(3100).run(5).summary()).isEqualTo("2 trial");
    assertThat(rig.report().faults()).isEmpty();
  }

  @Test
  void aTrialIgnoresTheWallClockAndWaitsUntilTheTableHasDecided() {
    rig.boot().offer(Offers.signed(Offers.STEADY, 1));
    rig.epochMillis += 86_400_000;
    assertThat(rig.run(2).summary()).isEqualTo("1 trial");
    rig.epochMillis = NodeClock.UNSET;
    assertThat(rig.run(Rig.TRIAL_SLOTS).summary()).isEqualTo("1 active");

    rig.world.gaugeFails = true;
    assertThat(rig.install(Offers.LAVISH, 2).run(100).summary()).isEqualTo("2 trial");
    rig.world.gaugeFails = false;
    assertThat(rig.run(2).summary()).isEqualTo("2 active");
  }

  @Test
  void aSecondOfferReplacesOneOnTrialAndRevertsToTheLastGoodTable() {
    rig.boot().install(Offers.THRIFTY, 1);
    rig.offer(Offers.signed(Offers.STEADY, 2)).offer(Offers.signed(Offers.LAVISH, 3));
    assertThat(rig.status().previousDigest()).contains(Offers.STEADY.digest());

    rig.cutPower().fit(Capabilities.unlimited(4)).boot();
    assertThat(rig.summary()).isEqualTo("1 active, refused 3 wrong_subcarriers");
    assertThat(rig.status().problem().orElseThrow()).contains("the radio has 4");
  }

  @Test
  void keysCanBeRotatedAndAWithdrawnKeyTakesItsTablesWithIt() {
    rig.with(b -> b.trust(List.of(Offers.OPERATOR.getPublic(), Offers.STRANGER.getPublic())));
    rig.boot().install(Offers.STEADY, 1).offer(Offers.forged(Offers.LAVISH, 2)).run(30);
    assertThat(rig.summary()).isEqualTo("2 active");

    rig.cutPower().with(builder -> builder).boot();
    assertThat(rig.summary()).isEqualTo("1 active, refused 2 bad_signature");
    assertThat(rig.status().highestVersion()).isEqualTo(2);
  }

  @Test
  void theSameTableUnderANewVersionKeepsThePreviousDigest() {
    rig.boot().install(Offers.THRIFTY, 1).install(Offers.STEADY, 2).install(Offers.STEADY, 3);
    assertThat(rig.summary()).isEqualTo("3 active");
    assertThat(rig.status().previousDigest()).contains(Offers.THRIFTY.digest());
  }

  @Test
  void aStoredTableComesBeforeTheInitialOne() {
    rig.with(builder -> builder.initialTable(Offers.THRIFTY)).boot();
    assertThat(rig.summary()).isEqualTo("0 active");
    assertThat(rig.install(Offers.STEADY, 1).cutPower().boot().summary()).isEqualTo("1 active");
    assertThat(rig.status().previousDigest()).contains(Offers.THRIFTY.digest());
  }

  @Test
  void slotsCountUnderTheirOwnVersionWhenASwapLandsBeforeTheLastRecordIsCollected() {
    rig.with(builder -> builder.initialTable(Offers.THRIFTY)).boot();
    IntStream.range(0, 13).forEach(slot -> rig.tick());
    rig.disk.whileBusy = rig::tick;
    rig.broker.publish(new Message(Rig.topic(Leaf.DESIRED), Offers.signed(Offers.STEADY, 1), true));
    rig.broker.publish(new Message(Rig.topic(Leaf.DESIRED), Offers.signed(Offers.LAVISH, 2), true));
    rig.node.serve();
    // A slot falls in each step: 15 to store a table, and one more to delete the one it replaces.
    rig.run(3).node.close();

    assertThat(rig.slotsByVersion())
        .containsOnly(entry(0L, 15L + 15), entry(1L, 16L), entry(2L, 3L));
  }

  @Test
  void aRevertIsExplainedWhateverIsOfferedAfterIt() {
    byte[] reverted = Offers.signed(Offers.LAVISH, 2);
    rig.boot().install(Offers.STEADY, 1).offer(reverted);
    rig.cutPower().boot().cutPower().boot().world.measures = false;
    rig.cutPower().boot().offer(Offers.signed(Offers.table(3, 0.1), 99)).offer(reverted);
    rig.world.measures = true;
    assertThat(rig.run(3).summary()).isEqualTo("1 active, refused 2 restarts");

    rig.offer(Offers.forged(Offers.STEADY, 9));
    assertThat(rig.status().problem().orElseThrow())
        .contains("version 2 was reverted", "restarted");
  }
}
