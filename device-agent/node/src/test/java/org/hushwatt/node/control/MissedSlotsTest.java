package org.hushwatt.node.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.hushwatt.node.recording.Replay;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A day-and-night table takes its last spend to go on until its next decision, unless told. */
class MissedSlotsTest {
  private static final int SLOTS_AN_HOUR = 360_000;

  private final Rig rig = new Rig();

  /** The battery stays at 60% of the table's, so the harvest seems to be what was spent. */
  @BeforeEach
  void withASteadyBattery() {
    rig.inQuanta = false;
    rig.dateRuns = true;
    rig.world.energyPerPower = Offers.JOULES_PER_WATT;
    rig.world.capacity = 6;
    rig.world.harvest = 6;
    rig.world.fades = false;
    Arrays.fill(rig.world.receiver, 4);
  }

  @Test
  void nothingIsTakenToBeSpentInSlotsThatTheTimerMissed() {
    assertThatADayOfThisSeemsDark(() -> rig.miss(SLOTS_AN_HOUR).run(5));
  }

  @Test
  void nothingIsTakenToBeSpentBetweenASaveAndARestart() {
    assertThatADayOfThisSeemsDark(
        () -> {
          rig.nanos += Duration.ofHours(1).toNanos();
          rig.run(5).cutPower().epochMillis += Duration.ofHours(1).toMillis();
          rig.boot();
        });
  }

  @Test
  void aRecordingWithMissedSlotsReplays(@TempDir Path folder) {
    Path file = folder.resolve("node.rec");
    rig.with(builder -> builder.record(file, 4 << 20));
    assertThatADayOfThisSeemsDark(() -> rig.miss(SLOTS_AN_HOUR).run(5));
    rig.node.close();
    Replay.Result result = Replay.of(file, Optional.empty());
    assertThat(result.slots()).isEqualTo(rig.node.ticks());
    assertThat(result.omittedSlots()).isZero();
    assertThat(result.differences()).isZero();
  }

  /** The table spends 1 J a slot on a usual day, and half of that on a dark one. */
  private void assertThatADayOfThisSeemsDark(Runnable anHour) {
    rig.boot().install(Offers.learningSchedule(0.01), 1);
    assertThat(settledSpend()).isCloseTo(1, within(0.1));
    for (int hour = 0; hour < 24; hour++) {
      anHour.run();
    }
    assertThat(settledSpend()).isCloseTo(0.5, within(0.1));
  }

  private double settledSpend() {
    double before = rig.run(200).world.spent;
    return (rig.run(100).world.spent - before) / 100;
  }
}
