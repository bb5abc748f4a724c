package org.hushwatt.node.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A read error may pass, so it must cost no table and never lower the version floor. */
class ReadErrorsTest {
  private final Rig rig = new Rig();

  @BeforeEach
  void commitTwoTables() {
    rig.boot().install(Offers.THRIFTY, 5).install(Offers.STEADY, 6);
  }

  @Test
  void anOldOfferThatWaitedForTheRadioMeetsTheStoredFloor() {
    rig.disk.readsFail = true;
    rig.world.measures = false;
    restart().offer(Offers.signed(Offers.LAVISH, 1));
    rig.disk.readsFail = false;
    rig.world.measures = true;

    assertThat(rig.run(2).summary()).isEqualTo("6 active, refused 1 old_version");
    assertThat(rig.disk.list()).contains("table-5.hwt", "table-6.hwt");
  }

  @Test
  void nothingIsWrittenWhileTheStateIsUnreadAndTheOfferIsFetchedAgainAfterwards() {
    rig.disk.unreadable = name -> name.startsWith("ledger");
    long writes = rig.disk.steps;
    restart().install(Offers.LAVISH, 7);
    assertThat(rig.summary()).isEqualTo("0 silent, refused 7 storage_failed");
    assertThat(rig.report().faults()).containsOnlyKeys("storage");
    assertThat(rig.disk.steps).isEqualTo(writes);

    recover();
    assertThat(rig.summary()).isEqualTo("7 trial");
  }

  @Test
  void theSecondLedgerGivesATableToRunWhileTheFirstIsUnreadable() {
    rig.disk.unreadable = "ledger-a"::equals;

    assertThat(restart().install(Offers.LAVISH, 7).summary())
        .isEqualTo("6 active, refused 7 storage_failed");
  }

  @Test
  void aRevertReadsTheCommittedTableAgain() {
    startTrialWithTheOthersUnreadable();
    rig.disk.unreadable = name -> false;
    rig.world.harvest = 0;

    assertThat(rig.run(15).summary()).isEqualTo("6 active, refused 7 battery_floor");
  }

  @Test
  void aRevertThatFindsNoTableIsSilentOnlyUntilOneCanBeRead() {
    startTrialWithTheOthersUnreadable();
    rig.world.harvest = 0;
    assertThat(rig.run(15).summary()).startsWith("0 silent");

    recover();
    assertThat(rig.summary()).isEqualTo("6 active, refused 7 battery_floor");
    assertThat(rig.status().problem()).isEmpty();
  }

  @Test
  void theNextOfferDeletesNoTableThatWasOnlyUnreadable() {
    startTrialWithTheOthersUnreadable();

    assertThat(rig.offer(Offers.signed(Offers.STEADY, 8)).summary()).isEqualTo("8 trial");
    assertThat(rig.disk.list()).contains("table-5.hwt", "table-6.hwt");
  }

  @Test
  void aTrialWhoseTableWasUnreadableGoesOnOnceItCanBeRead() {
    rig.offer(Offers.signed(Offers.LAVISH, 7)).disk.unreadable = "table-7.hwt"::equals;
    assertThat(restart().summary()).isEqualTo("6 active");

    recover();
    assertThat(rig.summary()).isEqualTo("7 trial");
  }

  @Test
  void filesThatStayUnreadableForAnHourCountAsDamagedAndTheirNamesKeepOldOffersOut() {
    rig.disk.readsFail = true;
    restart().nanos += Duration.ofHours(1).toNanos();

    assertThat(rig.install(Offers.LAVISH, 5).summary()).endsWith("refused 5 old_version");
    assertThat(rig.install(Offers.LAVISH, 7).summary()).isEqualTo("7 active");
    rig.nanos += Duration.ofSeconds(30).toNanos();
    assertThat(rig.run(1).summary()).isEqualTo("7 active");
  }

  private void startTrialWithTheOthersUnreadable() {
    rig.with(builder -> builder.batteryFloor(0.3)).offer(Offers.signed(Offers.LAVISH, 7));
    rig.disk.unreadable = name -> name.matches("table-[56].hwt");
    rig.world.harvest = rig.world.capacity;
    rig.world.stored = rig.world.capacity;
    assertThat(restart().summary()).isEqualTo("7 trial");
  }

  private Rig restart() {
    rig.cutPower().broker.retained.clear();
    return rig.boot();
  }

  private void recover() {
    rig.disk.unreadable = name -> false;
    rig.nanos += Duration.ofSeconds(30).toNanos();
    rig.run(3);
  }
}
