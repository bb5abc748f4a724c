package org.hushwatt.modem.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hushwatt.modem.receive.SampleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleFormatTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"cf32_le, 0000003f000080bf", "CS16, 00400080", "ci8, 4080", "cu8, c000"})
  void aSampleHasTheBytesThatRadiosUse(String name, String hex) throws IOException {
    SampleFormat format = SampleFormat.named(name).orElseThrow();
    assertThat(format.encode(new float[] {0.5f, -1}, 0, 2, random).array())
        .asHexString()
        .isEqualToIgnoringCase(hex);
    SampleStream stream = stream(format, HexFormat.of().parseHex(hex + "00"));
    float[] read = new float[2];
    assertThat(stream.read(read, 0, 1)).isOne();
    assertThat(read).containsExactly(0.5f, -1);
    assertThat(stream.read(read, 0, 1)).isNegative();
    assertThat(stream.isRagged()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"CI16_LE, 32768", "CI8, 128", "CU8, 128"})
  void roundingHasNoBiasAndNeverClips(SampleFormat format, int full) throws IOException {
    float[] parts = new float[4000];
    Arrays.fill(parts, -5.3f / full);
    stream(format, format.encode(parts, 0, parts.length, random).array()).read(parts, 0, 2000);
    var levels =
        IntStream.range(0, parts.length).mapToDouble(i -> parts[i] * full).summaryStatistics();
    assertThat(levels.getAverage()).isCloseTo(-5.3, within(0.03));
    assertThat(format.roundingVariance() * full * full)
        .isEqualTo(2 * Math.pow(levels.getMax() - levels.getMin(), 2) / 4);
    assertThatThrownBy(() -> format.encode(new float[] {0, 1}, 0, 2, random))
        .hasMessageContaining("beyond full scale");
  }

  private static SampleStream stream(SampleFormat format, byte[] bytes) {
    return new SampleStream(format.asFloats(new ByteArrayInputStream(bytes)));
  }
}
