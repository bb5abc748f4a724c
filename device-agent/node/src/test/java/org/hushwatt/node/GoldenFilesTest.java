package org.hushwatt.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;
import org.hushwatt.node.recording.Replay;
import org.hushwatt.node.store.FolderDisk;
import org.hushwatt.table.Keys;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;

/** Files as a release wrote them. Every later one must read them; never write them anew. */
class GoldenFilesTest {
  private static final Path GOLDEN = Needs.checkout("device-agent/node/src/test/resources/golden");

  @Test
  void aStateFolderOfFormatOneIsRead() throws IOException {
    Rig rig = new Rig();
    FolderDisk folder = new FolderDisk(GOLDEN.resolve("state-1"));
    for (String name : folder.list()) {
      rig.disk.write(name, folder.read(name, 1 << 20));
    }
    PublicKey key = Keys.publicFromPem(Files.readString(GOLDEN.resolve("state-1.pub")));
    rig.with(builder -> builder.trust(List.of(key))).boot();

    assertThat(rig.summary()).isEqualTo("2 active, refused 3 restarts");
    assertThat(rig.status().highestVersion()).isEqualTo(3);
    assertThat(rig.status().previousDigest()).isPresent();
    assertThat(rig.status().problem()).isEmpty();
  }

  @Test
  void aRecordingOfALearningTableReplays() {
    Path golden = GOLDEN.resolve("recording-1-learning.bin");

    Replay.Result result = Replay.of(golden, Optional.empty());

    assertThat(result.decisions()).isGreaterThan(60);
    assertThat(result.differences()).isZero();
    assertThat(result.replayed().secrecyRate()).isPositive();
  }

  @Test
  void aRecordingOfFormatTwoReplaysItsIdleSlotsAndCorrections() {
    Replay.Result result = Replay.of(GOLDEN.resolve("recording-2.bin"), Optional.empty());

    assertThat(result.decisions()).isBetween(40L, result.slots() - 40);
    assertThat(result.differences()).isZero();
    assertThat(result.replayed().secrecyRate()).isPositive();
  }

  @Test
  void aRecordingOfFormatOneReplays() {
    Replay.Result result = Replay.of(GOLDEN.resolve("recording-1.bin"), Optional.empty());

    assertThat(result.slots()).isEqualTo(46);
    assertThat(result.decisions()).isEqualTo(43);
    assertThat(result.differences()).isZero();
    assertThat(result.replayed().secrecyRate())
        .isGreaterThan(0.5)
        .isCloseTo(result.recorded().secrecyRate(), within(1e-6));
  }
}
