package org.hushwatt.node;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hushwatt.bridge.RadioSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dhushwatt.seeds=N} runs more lives, and {@code -Dhushwatt.seed=S} one of them again. */
@ExtendWith(RememberedSignatures.class)
class SimulationTest {
  @Test
  void invariantsHoldUnderRandomFaults() {
    Long one = Long.getLong("hushwatt.seed");
    LongStream seeds =
        one == null ? LongStream.range(0, Long.getLong("hushwatt.seeds", 25)) : LongStream.of(one);
    seeds.forEach(seed -> FaultSimulation.run(seed, rig -> {}));
  }

  /** In this life the node says when it is back, and then stalls until an offer arrives. */
  @Test
  void aVisitThatIsCutShortKeepsTheReturnThatItAnnounced() {
    assertThatCode(() -> FaultSimulation.run(37_068, rig -> {})).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @MethodSource("bugs")
  void catchesAPlantedBug(Consumer<Rig> bug, String symptom) {
    assertThatThrownBy(
            () -> LongStream.range(0, 100).forEach(seed -> FaultSimulation.run(seed, bug)))
        .hasMessageMatching("(?s)with -Dhushwatt.seed=\\d+: .*(" + symptom + ").*");
  }

  static Stream<Arguments> bugs() {
    String forgets = "floor fell|good table was lost|tried again";
    return Stream.of(
        bug("files are not synced", rig -> rig.disk = withoutSync(), forgets),
        bug("the folder is not synced", rig -> rig.disk = withoutFolderSync(), forgets),
        bug(
            "a stranger's key is trusted",
            rig ->
                rig.also(
                    builder ->
                        builder.trust(
                            List.of(Offers.OPERATOR.getPublic(), Offers.STRANGER.getPublic()))),
            "unverified"),
        bug("the gauge reads high", rig -> rig.world.gaugeError = 1, "overdrew"),
        bug(
            "old estimates are used",
            rig ->
                rig.radioSettings =
                    new RadioSettings(NodeEnvironment.SLOT, Duration.ofSeconds(1), 0),
            "stale"),
        bug(
            "trials never end",
            rig -> rig.also(builder -> builder.trial(Duration.ofDays(1))),
            "says why not"));
  }

  private static Arguments bug(String name, Consumer<Rig> plant, String symptom) {
    return argumentSet(name, plant, symptom);
  }

  private static SimulatedDisk withoutSync() {
    return new SimulatedDisk() {
      @Override
      public void sync(String name) {}
    };
  }

  private static SimulatedDisk withoutFolderSync() {
    return new SimulatedDisk() {
      @Override
      public void syncFolder() {}
    };
  }
}
