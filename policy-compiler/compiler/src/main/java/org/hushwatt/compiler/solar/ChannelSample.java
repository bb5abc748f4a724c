package org.hushwatt.compiler.solar;

import java.util.Arrays;
import java.util.Random;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.table.Regime;

/**
 * Slots that stand for the channel, as the regime sees it.
 *
 * @param receiver gains by slot and sub-carrier; zeros for a link that is neither observed nor
 *     paired
 * @param batches slot i is in batch i mod this, so sums come in one order on any number of cores
 */
record ChannelSample(double[][] receiver, double[][] eavesdropper, double[] weights, int batches) {
  /** With both links seen the strata are pairs, and a rate costs far less to work out. */
  private static final int GAINS_IF_BOTH_SEEN = 16_384;

  private static final int GAINS_IF_ONE_SEEN = 4096;
  private static final int FEWEST_SLOTS = 4;

  // For a modem: the gains in all, and the frames of a batch.
  private static final int GAINS_OF_FRAMES = 65_536;
  private static final int FEWEST_FRAMES = 32;

  /** A capture's sub-carriers fade together, so many of them do not make up for few packets. */
  private static final int FEWEST_PACKETS = 160;

  static final double GOLDEN_RATIO = 0.6180339887498949;

  /** A few thousand gains, spread evenly over the laws: enough unless secrecy is rare. */
  static ChannelSample of(Channel channel, Regime regime) {
    int subcarriers = regime.subcarriers();
    int slots = slots(channel, regime);
    double[] weights = new double[slots];
    Arrays.fill(weights, 1);
    ChannelSample sample =
        new ChannelSample(
            new double[slots][subcarriers],
            new double[slots][subcarriers],
            weights,
            Math.min(FEWEST_SLOTS, slots));
    Channel sorted = channel.weakestFirst();
    LinkGains receiver = sorted.receiver();
    LinkGains eavesdropper = sorted.eavesdropper();
    boolean captured =
        receiver instanceof LinkGains.Captured || eavesdropper instanceof LinkGains.Captured;
    Random random = new Random(1);
    for (int i = 0; regime.seesReceiver() && i < subcarriers; i++) {
      int[] strata = shuffled(slots, random);
      int[] others = captured ? shuffled(slots, random) : strata;
      for (int slot = 0; slot < slots; slot++) {
        // Together the sub-carriers cover finer strata than each does alone.
        double first = (strata[slot] + (i + 0.5) / subcarriers) / slots;
        double second = (others[slot] * GOLDEN_RATIO + (i + 0.5) * Math.sqrt(2)) % 1;
        sample.receiver[slot][i] = gain(receiver, i, first, (slot + 0.5) / slots);
        if (channel.paired()) {
          sample.eavesdropper[slot][i] = gain(eavesdropper, i, second, (slot + 0.5) / slots);
        } else if (regime.seesEavesdropper()) {
          sample.eavesdropper[slot][i] =
              gain(eavesdropper, i, second, (slot + 0.5) * GOLDEN_RATIO % 1);
        }
      }
    }
    return sample;
  }

  /** Slots as a modem reports them. */
  static ChannelSample ofModem(Problem problem) {
    int slots =
        WeightedSlots.BATCHES
            * Math.max(
                FEWEST_FRAMES,
                GAINS_OF_FRAMES / problem.regime().subcarriers() / WeightedSlots.BATCHES);
    ChannelSample sample =
        new ChannelSample(
            new double[slots][], new double[slots][], new double[slots], WeightedSlots.BATCHES);
    SlotSource source = new SlotSource(problem.with(problem.channel().memoryless()), -1);
    for (int slot = 0; slot < slots; slot++) {
      source.next();
      sample.receiver[slot] = source.receiver().clone();
      sample.eavesdropper[slot] = source.eavesdropper().clone();
      sample.weights[slot] = 1;
    }
    return sample;
  }

  int slots() {
    return receiver.length;
  }

  private static int slots(Channel channel, Regime regime) {
    if (!regime.seesReceiver()) {
      return 1;
    }
    boolean both = regime.seesEavesdropper();
    int slots = (both ? GAINS_IF_BOTH_SEEN : GAINS_IF_ONE_SEEN) / regime.subcarriers();
    boolean captured =
        channel.receiver() instanceof LinkGains.Captured
            || (both && channel.eavesdropper() instanceof LinkGains.Captured);
    return Math.max(slots, captured ? (both ? 8 : 1) * FEWEST_PACKETS : FEWEST_SLOTS);
  }

  /** A sub-carrier's gain at a quantile of its own law, or at one of the capture's packets. */
  private static double gain(
      LinkGains link, int subcarrier, double quantile, double packetQuantile) {
    if (link instanceof LinkGains.Independent independent) {
      return independent.subcarriers().get(subcarrier).quantile(quantile);
    }
    double[][] packets = ((LinkGains.Captured) link).packets();
    return packets[(int) (packetQuantile * packets.length)][subcarrier];
  }

  static int[] shuffled(int count, Random random) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int place = random.nextInt(i + 1);
      order[i] = order[place];
      order[place] = i;
    }
    return order;
  }
}
