package org.hushwatt.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import org.hushwatt.table.TableException.Kind;
import org.junit.jupiter.api.Test;

/** The golden table has a curve for each link, two sub-carriers, and a secrecy outage of 1/8. */
class LinkModelTest {
  private static final double[] RECEIVER = {15.9375, 15};
  private static final double[] EAVESDROPPER = {0.234375, 0};

  private static byte[] golden() throws IOException {
    try (InputStream in = LinkModelTest.class.getResourceAsStream("/golden/link-model-v2.hwt")) {
      return in.readAllBytes();
    }
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  @Test
  void theGoldenTableSizesCodesAsTheFormatSays() throws Exception {
    Decider decider = Table.read(golden()).newDecider();
    double[] powers = new double[2];

    // The receiver counts as 16 * 3/8 and 16 * 1/4; the eavesdropper as 1/4 * 5/4 and 1/64 * 9/4.
    assertThat(decider.decide(2, 0, RECEIVER, EAVESDROPPER, powers)).isEqualTo(2);
    assertThat(powers).containsExactly(1, 1);
    assertThat(decider.codeRate(0, 15.9375, 1)).isCloseTo(log2(7), within(1e-12));
    assertThat(decider.codeRate(1, 15, 1))
        .isCloseTo(log2(5), within(1e-12))
        .isEqualTo(decider.codeRate(15, 1));
    double first = log2(7 / (1 + 5.0 / 16));
    double second = log2(5 / (1 + 9.0 / 256));
    assertThat(decider.secretRate(0, 15.9375, 0.234375, 1)).isCloseTo(first, within(1e-12));
    assertThat(decider.secretRate(1, 15, 0, 1)).isCloseTo(second, within(1e-12));
    assertThat(decider.secretRate(1, 15, 100, 1)).isZero();
    assertThat(decider.secrecyRate(RECEIVER, EAVESDROPPER, powers))
        .isCloseTo(0.875 * (0.875 * first + 0.75 * second), within(1e-12));
  }

  @Test
  void itIsWrittenByteForByteAndIdealLinksStayInFormat1() throws Exception {
    Table read = Table.read(golden());
    Table ideal = Table.of(read.model().with(LinkModel.IDEAL), null, read.policy(), 0.5);

    assertThat(Table.of(read.model(), null, read.policy(), 0.5).bytes()).isEqualTo(golden());
    assertThat(ideal.bytes()[4]).isEqualTo((byte) 1);
    assertThatThrownBy(() -> ideal.newDecider().secretRate(0, 2, 1, 1))
        .hasMessageContaining("secrecy_outage");
  }

  @Test
  void nonsenseUnderAGoodChecksumIsRefusedOrStillSafe() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    byte[] whole = golden();
    int opened = 0;
    for (int trial = 0; trial < 3000; trial++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(12, bytes.length - 4)] = (byte) random.nextInt(trial % 2 == 0 ? 4 : 256);
      CRC32 crc = new CRC32();
      crc.update(bytes, 0, bytes.length - 4);
      TableFormat.littleEndian(bytes).putInt(bytes.length - 4, (int) crc.getValue());
      try {
        Decider decider = Table.read(bytes).newDecider();
        double[] powers = new double[2];
        assertThat(decider.decide(1, 0, RECEIVER, EAVESDROPPER, powers)).isBetween(0.0, 1.0);
        assertThat(Arrays.stream(powers)).allMatch(power -> power >= 0 && power <= 1);
        assertThat(decider.codeRate(0, 15.9375, 1)).isFinite();
        opened++;
      } catch (TableException refused) {
        assertThat(refused.kind()).isEqualTo(Kind.DAMAGED);
      }
    }
    assertThat(opened).isBetween(500, 2900);
  }
}
