package org.hushwatt.modem.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.modem.TestLink;
import org.hushwatt.modem.code.PublicSeed;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.frame.FrameSender;
import org.hushwatt.modem.frame.Segment;
import org.hushwatt.modem.ofdm.Numerology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameReceiverTest {
  @ParameterizedTest(name = "{0} sub-carriers, {1} symbols, a gain of {2}, {3} sub-carriers off")
  @CsvSource({
    "52, 100, 30, 0.4",
    "52, 16, 100, -0.5",
    "208, 40, 30, -7.3",
    "49, 60, 3000, 2.5",
    "53, 60, 10, 0",
    "832, 16, 30, 0.2",
    "208, 250, 0.3, 0.3"
  })
  void aFrameArrives(int subcarriers, int symbols, double gain, double offset) {
    TestLink link = new TestLink(subcarriers, symbols, gain);
    // The samples are 0.4 dB stronger than planned for, as the codewords differ in every run.
    FramePlan plan = link.plan(gain / 30);
    byte[] message = link.message(plan);
    float[] heard =
        link.channel.carry(
            times(link.send(plan, message).samples(), 1.05), 1234, offset, link.random);
    assertThat(link.delivered(heard)).containsExactly(message);
    assertThat(plan.repeats() > 1)
        .as("the header is repeated in a weak frame alone")
        .isEqualTo(gain < 1);
  }

  @Test
  void theOverheadIsUnderFifteenPercent() {
    for (int subcarriers : new int[] {52, 208}) {
      FrameLayout layout = new FrameLayout(new Numerology(subcarriers), 250);
      assertThat(layout.dataSymbols(1)).isEqualTo(250);
      assertThat(1 - 250.0 / layout.length()).isLessThan(0.15);
    }
  }

  @Test
  void everyLayoutCountsItsOwnSymbols() {
    Numerology numerology = new Numerology(52);
    for (int symbols = 16; symbols < 70; symbols++) {
      FrameLayout layout = new FrameLayout(numerology, symbols);
      assertThat(FrameLayout.symbolsWithin(numerology, layout.samples())).isEqualTo(symbols);
      for (int each = 1; each <= FrameLayout.MAX_REPEATS; each++) {
        int repeats = each;
        assertThat(
                IntStream.range(layout.headerStart(repeats), layout.length())
                    .filter(index -> !layout.isTraining(index, repeats))
                    .count())
            .isEqualTo(layout.dataSymbols(repeats));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1, 1e20})
  void framesAreFoundInAStreamAtAnyLevelWithOrWithoutGaps(double level) {
    TestLink link = new TestLink(52, 30, 100);
    FramePlan plan = FramePlan.of(link.layout, link.filled(1), link.filled(15), link.filled(1));
    List<byte[]> messages = Stream.generate(() -> link.message(plan)).limit(12).toList();
    FloatBuffer stream = FloatBuffer.allocate(40 * link.layout.samples());
    for (int i = 0; i < messages.size(); i++) {
      stream
          .put(link.send(plan, messages.get(i)).samples())
          .put(new float[i % 2 * 2 * link.random.nextInt(3000)]);
    }
    assertThat(
            link.delivered(
                times(link.channel.carry(stream.array(), 50_000, 0.3, link.random), level)))
        .containsExactlyElementsOf(messages);
    assertThat(link.delivered(times(stream.array(), level)))
        .as("with no noise, from the first sample")
        .containsExactlyElementsOf(messages);
  }

  @Test
  void aDcOffsetASpurAndAWanderingCarrierDoNoHarm() {
    TestLink link = new TestLink(208, 100, 100);
    FramePlan plan =
        FramePlan.of(
            link.layout,
            link.filled(1),
            DoubleStream.of(link.channel.gains()).map(gain -> gain * 0.75).toArray(),
            link.filled(1));
    byte[] message = link.message(plan);
    float[] heard = link.channel.carry(link.send(plan, message).samples(), 900, 0.45, link.random);
    for (int i = 0; i < heard.length; i += 2) {
      double turn = 0.4 * Math.sin(2 * Math.PI * i / heard.length / 1.3);
      double spur = 2 * Math.PI * 40.45 * i / 1024;
      double re = heard[i] * Math.cos(turn) - heard[i + 1] * Math.sin(turn);
      heard[i + 1] =
          (float)
              (heard[i] * Math.sin(turn)
                  + heard[i + 1] * Math.cos(turn)
                  + 0.3 * Math.sin(spur)
                  - 4);
      heard[i] = (float) (re + 0.3 * Math.cos(spur) + 9);
    }
    assertThat(link.delivered(heard)).containsExactly(message);
  }

  @Test
  void noiseHoldsNoFrames() {
    TestLink link = new TestLink(52, 30, 1);
    assertThat(link.receive(link.channel.carry(new float[2], 500_000, 0, link.random))).isEmpty();
  }

  @Test
  void theReportedGainsAreJustBelowTheTrueOnes() {
    TestLink link = new TestLink(208, 16, 30);
    float[] probe =
        new FrameSender(link.layout, link.scale)
            .probe(52, 2, new PublicSeed(5, 6), new Segment(1, 9, 0, 9))
            .samples();
    Reception.Heard heard =
        (Reception.Heard) link.receive(link.channel.carry(probe, 900, 0.1, link.random)).get(0);
    assertThat(heard.outcome()).isEqualTo(Reception.Outcome.EMPTY);
    assertThat(DoubleStream.of(heard.gains()).sum() / DoubleStream.of(link.channel.gains()).sum())
        .isBetween(0.9, 1.0);
  }

  @Test
  void damagedSamplesNeverGiveAWrongMessageOrAFault() {
    TestLink link = new TestLink(52, 20, 100);
    FramePlan plan = link.plan(1);
    byte[] message = link.message(plan);
    float[] clean = link.channel.carry(link.send(plan, message).samples(), 300, 0.1, link.random);
    FrameReceiver receiver = new FrameReceiver(link.layout);
    Set<Reception.Outcome> seen = new HashSet<>();
    for (int trial = 0; trial < 150; trial++) {
      float[] damaged = clean.clone();
      int from = 2 * link.random.nextInt(clean.length / 2);
      int to = Math.min(clean.length, from + 2 * link.random.nextInt(1 << link.random.nextInt(13)));
      switch (trial % 5) {
        case 0 -> Arrays.fill(damaged, from, to, 0);
        case 1 ->
            Arrays.fill(damaged, from, to, (float) Math.pow(10, link.random.nextDouble(-29, 29)));
        case 2 -> System.arraycopy(clean, to, damaged, from, clean.length - to);
        case 3 -> System.arraycopy(clean, 0, damaged, from, clean.length - from);
        default -> damaged = Arrays.copyOf(clean, from);
      }
      receiver.receive(
          SampleSource.of(damaged),
          reception -> {
            if (reception instanceof Reception.Heard heard) {
              seen.add(heard.outcome());
              assertThat(
                      heard.outcome() != Reception.Outcome.INTACT
                          || Arrays.equals(heard.bytes(), message))
                  .isTrue();
            }
          });
    }
    assertThat(seen)
        .contains(Reception.Outcome.INTACT, Reception.Outcome.DAMAGED, Reception.Outcome.CUT);
  }

  @Test
  void rangesJoinAndLeaveTheirGaps() {
    ByteRanges ranges = new ByteRanges();
    ranges.add(30, 40);
    ranges.add(10, 20);
    ranges.add(10, 20);
    ranges.add(50, 60);
    ranges.add(40, 50);
    assertThat(ranges.missing(70))
        .map(String::valueOf)
        .containsExactly("0 to 9", "20 to 29", "60 to 69");
  }

  private static float[] times(float[] samples, double factor) {
    float[] scaled = new float[samples.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = (float) (samples[i] * factor);
    }
    return scaled;
  }
}
