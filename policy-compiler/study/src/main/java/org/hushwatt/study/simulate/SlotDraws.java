package org.hushwatt.study.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.slots.Slot;
import org.hushwatt.compiler.slots.SlotSource;

/** A seeded run of slots. A seed gives one stream to score on and an independent one to tune on. */
final class SlotDraws {
  private final SlotSource source;
  private final long length;
  private long drawn;

  private SlotDraws(SimulatedNode node, Channel channel, SplittableRandom random, long length) {
    this.source = new SlotSource(node.problem().with(channel), random.nextLong(), random.split());
    this.length = length;
  }

  static SlotDraws toScore(SimulatedNode node, long seed, long length) {
    return new SlotDraws(node, node.problem().channel(), new SplittableRandom(seed), length);
  }

  /**
   * A capture keeps its order, so that tuning meets its slow fades too. It starts elsewhere, and is
   * thinned if the run is too short for all of it.
   */
  static SlotDraws toTune(SimulatedNode node, long seed, long length) {
    SplittableRandom random = new SplittableRandom(~seed).split();
    Channel channel = node.problem().channel();
    if (channel.receiver() instanceof LinkGains.Captured captured && !captured.shuffled()) {
      long start = random.nextInt(captured.packets().length);
      channel =
          channel.withLinks(
              thinned(captured, start, length),
              channel.paired()
                  ? thinned((LinkGains.Captured) channel.eavesdropper(), start, length)
                  : channel.eavesdropper());
    }
    return new SlotDraws(node, channel, random, length);
  }

  private static LinkGains thinned(LinkGains.Captured capture, long start, long length) {
    double[][] all = capture.packets();
    double[][] packets = new double[(int) Math.min(all.length, length)][];
    Arrays.setAll(
        packets, i -> all[(int) ((start + (long) i * all.length / packets.length) % all.length)]);
    return new LinkGains.Captured(packets, false);
  }

  /** The next slots; fewer than {@code count} at the end of the run. */
  List<Slot> next(int count) {
    List<Slot> slots = new ArrayList<>();
    for (; slots.size() < count && drawn < length; drawn++) {
      Slot slot = source.nextSlot();
      slots.add(new Slot(slot.gains().copy(), slot.harvest()));
    }
    return slots;
  }

  double done() {
    return (double) drawn / length;
  }
}
