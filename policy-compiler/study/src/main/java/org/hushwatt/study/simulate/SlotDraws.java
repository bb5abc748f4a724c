package org.hushwatt.study.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.study.score.BatchMeans;

/** A seeded run of slots. A seed gives one stream to score on and an independent one to tune on. */
final class SlotDraws {
  private final SimulatedNode setting;
  private final ChannelDraws gains;
  private final SplittableRandom harvests;
  private final long length;
  private long drawn;

  private SlotDraws(SimulatedNode setting, Channel channel, SplittableRandom random, long length) {
    this.setting = setting;
    this.gains = channel.draws(random.nextLong());
    this.harvests = random.split();
    this.length = length;
  }

  static SlotDraws toScore(SimulatedNode setting, long seed, long length) {
    return new SlotDraws(setting, setting.problem().channel(), new SplittableRandom(seed), length);
  }

  /**
   * A capture keeps its order, so that tuning meets its slow fades too. It starts elsewhere, and is
   * thinned if the run is too short for all of it.
   */
  static SlotDraws toTune(SimulatedNode setting, long seed, long length) {
    SplittableRandom random = new SplittableRandom(~seed).split();
    Channel channel = setting.problem().channel();
    if (channel.receiver() instanceof LinkGains.Captured captured) {
      double[][] all = captured.packets();
      double[][] packets = new double[(int) Math.min(all.length, length)][];
      long start = random.nextInt(all.length);
      Arrays.setAll(
          packets, i -> all[(int) ((start + (long) i * all.length / packets.length) % all.length)]);
      channel =
          new Channel(new LinkGains.Captured(packets), channel.eavesdropper(), channel.levels());
    }
    return new SlotDraws(setting, channel, random, length);
  }

  /** The next slots; fewer than {@code count} at the end of the run. */
  List<Slot> next(int count) {
    List<Slot> slots = new ArrayList<>();
    for (; slots.size() < count && drawn < length; drawn++) {
      double[] receiver = new double[setting.subcarriers()];
      double[] eavesdropper = new double[setting.subcarriers()];
      gains.next(receiver, eavesdropper);
      int harvest = setting.supply().arrivals().draw(harvests);
      slots.add(new Slot(receiver, eavesdropper, harvest, BatchMeans.of(drawn, length)));
    }
    return slots;
  }

  double done() {
    return (double) drawn / length;
  }
}
