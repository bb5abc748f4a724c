package org.hushwatt.modem.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.hushwatt.modem.TestLink;
import org.hushwatt.modem.code.Bits;
import org.hushwatt.modem.code.CodeSize;
import org.hushwatt.modem.receive.FrameReceiver;
import org.hushwatt.modem.receive.Reception;
import org.hushwatt.modem.receive.SampleSource;
import org.junit.jupiter.api.Test;

/** Headers as a forger could write them: any fields, under a checksum that holds. */
class HeaderFuzzTest {
  private final TestLink link = new TestLink(52, 40, 100);
  private final FramePlan plan = link.plan(1);
  private final byte[] message = link.message(plan);
  private final FrameSender.Burst burst = link.send(plan, message);

  @Test
  void aHeaderSurvivesItsBitsAndNoFlippedBitDoes() {
    byte[] bits = burst.header().toBits();
    assertThat(FrameHeader.parse(bits, 52).orElseThrow())
        .usingRecursiveComparison()
        .ignoringFields("power")
        .isEqualTo(burst.header());
    for (int i = 0; i < bits.length; i++) {
      bits[i] ^= 1;
      assertThat(FrameHeader.parse(bits, 52)).isEmpty();
      bits[i] ^= 1;
    }
  }

  @Test
  void aForgedHeaderNeverGivesAWrongMessageOrAFault() {
    FrameSender sender = new FrameSender(link.layout, link.scale);
    FrameReceiver receiver = new FrameReceiver(link.layout);
    Set<Object> kinds = new HashSet<>();
    for (int trial = 0; trial < Integer.getInteger("hushwatt.seeds", 250); trial++) {
      byte[] bits = burst.header().toBits();
      int checked = bits.length - CodeSize.CHECKSUM;
      int from = link.random.nextInt(trial % 2 == 0 ? 85 : checked);
      int to = Math.min(checked, from + 1 + link.random.nextInt(1 << link.random.nextInt(8)));
      for (int i = from; i < to; i++) {
        bits[i] = (byte) (trial % 3 == 2 ? link.random.nextInt(2) : trial % 3);
      }
      Bits.put(bits, checked, CodeSize.CHECKSUM, Bits.crc(bits, checked));
      FrameHeader forged = FrameHeader.parse(bits, 52).orElse(null);
      if (forged == null) {
        continue;
      }
      float[] samples =
          Arrays.copyOf(
              burst.samples(),
              2 * 160 * Math.max(link.layout.length(), link.layout.headerStart(8)));
      sender.writeHead(forged, samples);
      receiver.receive(
          SampleSource.of(samples),
          reception -> {
            kinds.add(
                reception instanceof Reception.Heard heard
                    ? heard.outcome()
                    : reception.getClass());
            if (reception instanceof Reception.Heard heard
                && heard.outcome() == Reception.Outcome.INTACT) {
              assertThat(heard.header().segment()).isEqualTo(burst.header().segment());
              assertThat(heard.bytes()).isEqualTo(message);
            }
          });
    }
    assertThat(kinds)
        .contains(
            Reception.Outcome.DAMAGED, Reception.Unreadable.class, Reception.OtherLength.class);
  }
}
