package org.hushwatt.node.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.files.InputException;
import org.hushwatt.node.NodeClock;
import org.hushwatt.node.NodeEnvironment;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.hushwatt.table.EstimateCurve;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.Table;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
  private final Rig rig = new Rig();
  private Path file;

  @BeforeEach
  void record(@TempDir Path folder) {
    file = folder.resolve("node.rec");
    rig.with(builder -> builder.record(file, RecordingWriter.MIN_BYTES));
  }

  @Test
  void aRunReplaysToTheSameDecisionsAcrossSwapsRoundingAndFaults() {
    rig.fit(new Capabilities(2, 6, 0.25, 1, true, 0));
    rig.radioSettings = new RadioSettings(NodeEnvironment.SLOT, NodeEnvironment.SLOT, 1.5);
    rig.boot().install(Offers.THRIFTY, 1).run(200).world.gaugeFails = true;
    rig.run(10).world.gaugeFails = false;
    rig.install(Offers.LAVISH, 2).run(200).node.close();

    Replay.Result same = Replay.of(file, Optional.empty());
    assertThat(same.slots()).isEqualTo(rig.node.ticks());
    assertThat(same.decisions()).isEqualTo(rig.node.ticks() - 3 - 10);
    assertThat(same.differences()).isZero();
    assertThat(same.replayed()).isEqualTo(same.recorded());
    assertThat(same.replayed().spend() * same.slots()).isCloseTo(rig.world.spent, within(1e-6));
    assertThat(same.cutShort()).isFalse();

    Replay.Result other = Replay.of(file, Optional.of(Offers.table(2, 50)));
    assertThat(other.differences()).isEqualTo(rig.world.transmissions);
    assertThat(other.replayed().secrecyRate()).isZero();
  }

  @Test
  void aLearningTableReplaysFromEachFileAloneThroughGapsAndFaults() {
    rig.with(
        builder ->
            builder.record(file, RecordingWriter.MIN_BYTES).telemetryEvery(Duration.ofMinutes(1)));
    rig.fit(new Capabilities(2, 6, 0.25, 1, true, 0))
            .boot()
            .install(Offers.learning(5), 1)
            .run(300)
            .world
            .gaugeFails =
        true;
    rig.run(10).world.gaugeFails = false;
    // The disk falls behind, so slots are left out; then the file rotates.
    IntStream.range(0, 6000).forEach(slot -> rig.tick());
    rig.run(25_000).node.close();

    Replay.Result earlier = Replay.of(file.resolveSibling("node.rec.1"), Optional.empty());
    Replay.Result later = Replay.of(file, Optional.empty());

    assertThat(earlier.omittedSlots()).isPositive();
    assertThat(List.of(earlier, later))
        .allSatisfy(
            result -> {
              assertThat(result.differences()).isZero();
              assertThat(result.replayed()).isEqualTo(result.recorded());
              assertThat(result.recorded().secrecyRate()).isGreaterThan(1);
            });
  }

  @Test
  void idleSlotsAndTheRadiosCorrectionsReplayUnderALearningTable() throws IOException {
    rig.world.reports = true;
    rig.world.radiatedShare = 0.5;
    rig.world.probe = 0.25;
    rig.boot().install(Offers.learning(1), 1);
    for (int spell = 0; spell < 20; spell++) {
      rig.world.backlog = spell % 2 * 800;
      rig.run(100);
    }
    rig.node.close();

    Replay.Result result = Replay.of(file, Optional.empty());
    assertThat(result.decisions()).isBetween(500L, 1030L);
    assertThat(result.differences()).isZero();
    assertThat(result.replayed()).isEqualTo(result.recorded());
    assertThat(Replay.of(file, Optional.of(Offers.STEADY)).decisions())
        .isEqualTo(result.decisions());
  }

  @Test
  void aBackOffAndSecretRatesReplayWhateverTheMargin() {
    Table table = Offers.backingOff();
    rig.radioSettings = new RadioSettings(NodeEnvironment.SLOT, NodeEnvironment.SLOT, 1.5);
    rig.boot().install(table, 1).run(200).node.close();

    Replay.Result same = Replay.of(file, Optional.empty());
    assertThat(same.differences()).isZero();
    assertThat(same.recorded().secrecyRate()).isPositive();
    assertThat(same.replayed()).isEqualTo(same.recorded());

    LinkModel link = new LinkModel(table.model().link().receiver(), EstimateCurve.EXACT, 0);
    Table noSecretRates = Table.of(table.model().with(link), null, table.policy(), 0);
    assertThat(Replay.of(file, Optional.of(noSecretRates)).differences())
        .isGreaterThanOrEqualTo(rig.world.transmissions);
  }

  @Test
  void realUnitsReplayWithTheRadiosReferencePowerAndTheDate() {
    rig.inQuanta = false;
    rig.fit(new Capabilities(2, 1, 0, 0, false, 0.002)).boot().install(Offers.solar(0.01), 1);
    rig.epochMillis = NodeClock.UNSET;
    rig.run(20).node.close();

    Replay.Result result = Replay.of(file, Optional.empty());
    assertThat(result.realUnits()).isTrue();
    assertThat(result.recorded().spend()).isPositive();
    assertThat(result.replayed()).isEqualTo(result.recorded());
  }

  @Test
  void theLatestSlotsAreKeptWithinTheLimitAndEachFileStandsAlone() throws IOException {
    rig.fit(Capabilities.unlimited(512)).boot().install(Offers.table(512, 2), 1);
    rig.run(600).node.close();
    Path older = file.resolveSibling("node.rec.1");

    assertThat(Files.size(file) + Files.size(older)).isBetween(2L << 20, 4L << 20);
    for (Path part : new Path[] {older, file}) {
      Replay.Result result = Replay.of(part, Optional.empty());
      assertThat(result.decisions()).isPositive().isEqualTo(result.slots());
      assertThat(result.differences()).isZero();
    }
  }

  @Test
  void slotsAreLeftOutAndCountedWhileTheDiskIsBehind() {
    rig.boot();
    for (int slot = 0; slot < 12_000; slot++) {
      rig.tick();
    }
    rig.run(5).node.close();

    Replay.Result result = Replay.of(file, Optional.empty());
    assertThat(result.omittedSlots()).isPositive().isEqualTo(rig.node.ticks() - result.slots());
  }

  @Test
  void aTornFileReplaysUpToTheTear() throws IOException {
    rig.boot().install(Offers.STEADY, 1).run(300).node.close();
    byte[] whole = Files.readAllBytes(file);
    for (int length = 9; length < whole.length; length += 997) {
      Replay.Result result =
          Replay.of(Files.write(file, Arrays.copyOf(whole, length)), Optional.empty());
      assertThat(result.slots()).isLessThan(rig.node.ticks());
      assertThat(result.differences()).isZero();
    }
    whole[whole.length - 20] ^= 1;
    assertThat(Replay.of(Files.write(file, whole), Optional.empty()).cutShort()).isTrue();
  }

  @Test
  void wrongFilesAndTablesAreRefusedByName() throws IOException {
    rig.boot().node.close();
    assertRefused(Offers.table(3, 1), "it is for 3 sub-carriers, and the radio has 2");
    assertRefused(Offers.solar(0.01), "this node counts in quanta");
    Files.write(file, new byte[] {'H', 'W', 'R', 'C', 0, 0, 0, 3});
    assertRefused(Offers.STEADY, "format 3");
    Files.writeString(file, "my notes");
    assertRefused(Offers.STEADY, "is not a recording");

    assertThatThrownBy(rig::build).hasMessageContaining("exists and is not a recording");
    assertThat(file).hasContent("my notes");
  }

  private void assertRefused(Table table, String cause) {
    assertThatThrownBy(() -> Replay.of(file, Optional.of(table)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(cause);
  }
}
