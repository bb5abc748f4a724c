package org.hushwatt.bridge.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.RadioEvent;
import org.hushwatt.bridge.link.Cable;
import org.hushwatt.bridge.link.Link;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FuzzTest {
  private static final int ROUNDS = 200;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 20));
  }

  private static byte[] waitingAt(Link end) {
    byte[] bytes = new byte[4096];
    return Arrays.copyOf(bytes, end.read(bytes));
  }

  /** Changes, drops or adds a run of bytes. */
  private static byte[] damage(byte[] bytes, Random random) {
    int from = random.nextInt(bytes.length + 1);
    int lost = random.nextInt(Math.min(bytes.length - from, random.nextInt(30)) + 1);
    byte[] noise = new byte[random.nextBoolean() ? lost : random.nextInt(30)];
    random.nextBytes(noise);
    return ByteBuffer.allocate(bytes.length - lost + noise.length)
        .put(bytes, 0, from)
        .put(noise)
        .put(bytes, from + lost, bytes.length - from - lost)
        .array();
  }

  private static void damageBytes(Link from, Link to, Random random) {
    byte[] damaged = damage(waitingAt(to), random);
    from.write(damaged, damaged.length);
  }

  /** Damages the messages on their way and frames them afresh, so that their CRCs are good. */
  private static void damageMessages(Link from, Link to, Random random) {
    Cable tap = new Cable();
    byte[] waiting = waitingAt(to);
    tap.nodeEnd().write(waiting, waiting.length);
    FrameWriter out = new FrameWriter(from);
    FrameReader.Handler forger =
        (type, body) -> {
          byte[] bytes = new byte[body.remaining()];
          body.get(bytes);
          byte[] sent = random.nextBoolean() ? bytes : damage(bytes, random);
          out.begin(random.nextInt(20) == 0 ? (byte) (type ^ 3) : type, sent.length).put(sent);
          return out.send();
        };
    new FrameReader(tap.radioEnd(), forger, () -> {}).drain();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void damagedBytesNeverBecomeWrongValuesAndCostOnlyTheirFrame(int seed) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(80);
    WireRig rig = new WireRig(count);
    rig.slot(null, null);
    Map<Long, double[]> measured = new HashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      double[] values = random.doubles(count).map(x -> x < 0.1 ? 0 : (float) x).toArray();
      rig.now += WireRig.SLOT.toNanos();
      long sequence = rig.firmware.measure(values, null);
      measured.put(sequence, values);
      if (round % 3 == 1) {
        damageBytes(rig.cable.radioEnd(), rig.cable.nodeEnd(), random);
      }
      Estimate estimate = rig.radio.poll();
      if (estimate != null) {
        assertThat(estimate.receiver()).isEqualTo(measured.get(estimate.sequence()));
        rig.radio.transmit(estimate, estimate.receiver(), null);
      }
      if (round % 3 == 2) {
        damageBytes(rig.cable.nodeEnd(), rig.cable.radioEnd(), random);
      }
      rig.firmware.service();
      if (round % 3 == 0) {
        assertThat(rig.commands).last().extracting(WireRig.Command::sequence).isEqualTo(sequence);
      }
    }
    rig.commands.forEach(
        told -> assertThat(told.powers()).isEqualTo(measured.get(told.sequence())));
    assertThat(rig.radio.count(RadioEvent.DAMAGED_FRAME)).isGreaterThan(ROUNDS / 6);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void nonsenseWithAGoodCrcDoesNoLastingHarm(int seed) {
    Random random = new Random(seed);
    double[] gains = {1, 2, 3};
    WireRig rig = new WireRig(gains.length);
    rig.radio.allow(seed % 2);
    for (int round = 0; round < 5 * ROUNDS; round++) {
      rig.now += WireRig.SLOT.toNanos();
      rig.firmware.measure(gains, gains);
      damageMessages(rig.cable.radioEnd(), rig.cable.nodeEnd(), random);
      Estimate estimate = rig.radio.poll();
      if (estimate != null) {
        assertSound(estimate.receiver());
        rig.radio.round(estimate.receiver());
        rig.radio.transmit(estimate, estimate.receiver(), null);
      }
      damageMessages(rig.cable.nodeEnd(), rig.cable.radioEnd(), random);
      rig.firmware.service();
    }
    rig.commands.forEach(told -> assertSound(told.powers()));

    for (int slot = 0; slot < 200; slot++) {
      rig.slot(gains, gains);
    }
    assertThat(rig.slot(gains, gains).receiver()).isEqualTo(gains);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void runsOfAnyLengthAreStuffedAsTheDocSaysAndReadBack(int seed) {
    Random random = new Random(seed);
    for (int round = 0; round < 20; round++) {
      byte[] body = new byte[random.nextInt(3000)];
      for (int at = 0; at < body.length; at += 1 + random.nextInt(20)) {
        int run = random.nextBoolean() ? 245 + random.nextInt(20) : random.nextInt(20);
        int end = Math.min(body.length, at + run);
        Arrays.fill(body, at, end, (byte) (random.nextBoolean() ? 1 : 0x80));
        at = end;
      }
      Cable cable = new Cable();
      FrameWriter out = new FrameWriter(cable.nodeEnd());
      ByteBuffer message = out.begin(Protocol.TRANSMIT, body.length).put(body);
      out.send();
      byte[] frame = waitingAt(cable.radioEnd());
      assertThat(frame).isEqualTo(plainlyStuffed(message.flip()));

      cable.nodeEnd().write(frame, frame.length);
      List<Boolean> same = new ArrayList<>();
      new FrameReader(
              cable.radioEnd(),
              (type, read) -> same.add(read.equals(ByteBuffer.wrap(body))),
              () -> {})
          .drain();
      assertThat(same).containsExactly(true);
    }
  }

  private static byte[] plainlyStuffed(ByteBuffer message) {
    var frame = new ByteArrayOutputStream();
    frame.write(0);
    for (int start = 0; start <= message.limit(); ) {
      int run = 0;
      while (run < 254 && start + run < message.limit() && message.get(start + run) != 0) {
        run++;
      }
      frame.write(run + 1);
      for (int i = 0; i < run; i++) {
        frame.write(message.get(start + i));
      }
      start += run < 254 ? run + 1 : run;
    }
    frame.write(0);
    return frame.toByteArray();
  }

  @Test
  void aFloodWithNoZeroIsDroppedAndTheNextFrameIsRead() {
    WireRig rig = new WireRig(1);
    byte[] flood = new byte[100_000];
    Arrays.fill(flood, (byte) 'U');
    for (int i = 0; i < 50; i++) {
      rig.cable.radioEnd().write(flood, flood.length);
      rig.radio.poll();
    }
    assertThat(rig.slot(1)).isNotNull();
    assertThat(rig.radio.count(RadioEvent.DAMAGED_FRAME)).isOne();
  }

  private static void assertSound(double[] values) {
    assertThat(Arrays.stream(values).allMatch(x -> x >= 0 && Double.isFinite(x))).isTrue();
  }
}
