package org.hushwatt.modem.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.hushwatt.modem.TestLink;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.ofdm.Numerology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistuningTest {
  @ParameterizedTest(name = "{0} sub-carriers, a gain of {1}, {2} off, mirrored: {3}")
  @CsvSource({
    "52, 100, 0.2, true",
    "52, 100, 9.2, false",
    "52, 3, -9, false",
    "52, 100, 26.5, false",
    "49, 100, -60.3, false",
    "52, 100, 15, true",
    "208, 2, -140.4, false"
  })
  void theMirroringAndTheOffsetAreFound(
      int subcarriers, double gain, double offset, boolean mirrored) {
    Mistuning found = find(new TestLink(subcarriers, 30, gain), offset, mirrored).orElseThrow();
    assertThat(found.mirrored()).isEqualTo(mirrored);
    assertThat(found.offset()).isCloseTo(offset, within(0.1));
  }

  @Test
  void aWellTunedFrameAndNoiseAreNotBlamedOnTuning() {
    TestLink link = new TestLink(52, 30, 100);
    assertThat(find(link, 7.8, false)).isEmpty();
    float[] noise = link.channel.carry(new float[2], 50_000, 0, link.random);
    assertThat(Mistuning.find(link.layout.preamble(), SampleSource.of(noise))).isEmpty();
  }

  @Test
  void theMessageSaysWhichWayToTune() {
    Numerology numerology = new Numerology(52);
    assertThat(new Mistuning(false, -9.2).explain(numerology, 128_000))
        .contains("9.2 sub-carriers (9,200 Hz) below", "lower")
        .doesNotContain("Q");
    assertThat(new Mistuning(true, 0.2).explain(numerology, 0))
        .contains("Q is negated")
        .doesNotContain("carrier");
  }

  private static Optional<Mistuning> find(TestLink link, double offset, boolean mirrored) {
    FramePlan plan = link.plan(0.01);
    float[] heard =
        link.channel.carry(
            link.send(plan, link.message(plan)).samples(), 5000, offset, link.random);
    for (int i = 0; i < heard.length; i += 2) {
      heard[i] += 3;
      heard[i + 1] *= mirrored ? -1 : 1;
    }
    return Mistuning.find(link.layout.preamble(), SampleSource.of(heard));
  }
}
