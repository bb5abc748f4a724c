package org.hushwatt.modem.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hushwatt.modem.TestLink;
import org.hushwatt.modem.code.PublicSeed;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.frame.FrameSender;
import org.hushwatt.modem.frame.Segment;
import org.junit.jupiter.api.Test;

class ParallelReceiverTest {
  private final TestLink link = new TestLink(52, 40, 100);
  private final FramePlan plan =
      FramePlan.of(link.layout, link.filled(1), link.filled(15), link.filled(1));
  private final int symbol = 2 * link.numerology.symbolSamples();
  private final List<byte[]> messages = new ArrayList<>();

  @Test
  void everyWholeFrameAmongBrokenOnesArrivesAlikeOnAnyNumberOfThreads() {
    FloatBuffer stream = FloatBuffer.allocate(2 * 24 * link.layout.samples());
    for (int i = 0; i < 24; i++) {
      switch (i % 12) {
        case 3 -> stream.put(unwanted(), 0, symbol * link.layout.preamble().length());
        case 5 -> stream.put(unwanted(), 0, symbol * link.layout.headerStart(1));
        case 7, 8 -> stream.put(unwanted(), 0, symbol * 45 + 34);
        case 10 -> stream.put(probe());
        default -> stream.put(wanted());
      }
    }
    float[] heard = link.channel.carry(stream.array(), 700, 0.3, link.random);
    assertThat(link.delivered(heard)).containsExactlyElementsOf(messages);
    List<Reception> alone = receive(heard, 1, Integer.MAX_VALUE);
    assertThat(alone).hasSize(24);
    assertThat(receive(heard, 2, 1000)).usingRecursiveComparison().isEqualTo(alone);
    assertThat(receive(heard, 7, Integer.MAX_VALUE)).usingRecursiveComparison().isEqualTo(alone);
  }

  @Test
  void aFrameOrAProbeIsHeardOfBeforeALiveSourceIsWaitedFor() {
    for (float[] burst : List.of(wanted(), probe())) {
      SampleSource sent = SampleSource.of(burst);
      List<Reception> receptions = new ArrayList<>();
      int[] left = {burst.length / 2};
      SampleSource live =
          new SampleSource() {
            @Override
            public int read(float[] into, int at, int count) {
              assertThat(left[0] > 0 || receptions.size() == 1).as("heard before waiting").isTrue();
              int taken = sent.read(into, at, count);
              left[0] -= taken;
              return taken;
            }

            @Override
            public boolean isReady() {
              return left[0] > 0;
            }
          };
      new FrameReceiver(link.layout, 3).receive(live, receptions::add);
      assertThat(((Reception.Heard) receptions.get(0)).outcome())
          .isIn(Reception.Outcome.INTACT, Reception.Outcome.EMPTY);
    }
  }

  @Test
  void theSourceIsReadOnlyAFewFramesAheadAndItsFailureLosesNone() {
    float[] frame = wanted();
    long[] read = {0};
    List<Long> leads = new ArrayList<>();
    SampleSource failing =
        (into, at, count) -> {
          if (read[0] == 30L * frame.length / 2) {
            throw new IllegalStateException("unplugged");
          }
          int from = (int) (2 * read[0] % frame.length);
          int taken = Math.min(count, (frame.length - from) / 2);
          System.arraycopy(frame, from, into, 2 * at, 2 * taken);
          read[0] += taken;
          return taken;
        };
    assertThatThrownBy(
            () ->
                new FrameReceiver(link.layout, 2)
                    .receive(
                        SampleSource.recorded(failing), each -> leads.add(read[0] - each.place())))
        .hasMessage("unplugged");
    assertThat(leads).hasSize(30).allMatch(lead -> lead < 8L * link.layout.samples());
  }

  @Test
  void aCutOffPreambleIsGivenUpWithinTwoCopiesOfItsHeader() {
    float[] cut = Arrays.copyOf(unwanted(), symbol * link.layout.preamble().length());
    SampleSource source =
        SampleSource.of(link.channel.carry(Arrays.copyOf(cut, 200 * symbol), 0, 0.1, link.random));
    int[] read = {0};
    List<Integer> readAt = new ArrayList<>();
    new FrameReceiver(link.layout, 1)
        .receive(
            (into, at, count) -> {
              read[0] += symbol;
              return source.read(into, at, symbol / 2);
            },
            each -> readAt.add(read[0] / symbol));
    assertThat(readAt.get(0)).isLessThanOrEqualTo(link.layout.headerStart(2) + 1);
  }

  private List<Reception> receive(float[] samples, int threads, int mostRead) {
    SampleSource all = SampleSource.of(samples);
    List<Reception> receptions = new ArrayList<>();
    new FrameReceiver(link.layout, threads)
        .receive(
            SampleSource.recorded(
                (into, at, count) -> all.read(into, at, Math.min(count, mostRead))),
            receptions::add);
    return receptions;
  }

  private float[] wanted() {
    messages.add(link.message(plan));
    return link.send(plan, messages.get(messages.size() - 1)).samples();
  }

  private float[] unwanted() {
    return link.send(plan, link.message(plan)).samples();
  }

  private float[] probe() {
    return new FrameSender(link.layout, link.scale)
        .probe(52, 1, new PublicSeed(5, 6), new Segment(1, 9, 0, 9))
        .samples();
  }
}
