package org.hushwatt.compiler.solar;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.FadingLaw;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.channel.LogitGrid;
import org.hushwatt.compiler.channel.NakagamiFading;
import org.hushwatt.table.Regime;

/**
 * Draws a {@link ChannelSample} by importance sampling, for a channel whose secrecy comes from rare
 * slots. In every other slot one sub-carrier is drawn from the tails that favour the receiver, with
 * the logarithm of its chance uniform. A slot's weight is its true density over that mixture's.
 * Each batch is a randomly shifted lattice, so the batches are independent.
 */
final class WeightedSlots {
  static final int BATCHES = 8;

  /** The draws reach a chance of e^-24 into each link's tail. */
  private static final double DEPTH = 24;

  private static final double RAREST = Math.exp(-DEPTH);

  private final Regime regime;
  private final LinkGains receiver;
  private final LinkGains eavesdropper;
  private final boolean paired;
  private final boolean tiltsReceiver;
  private final boolean tiltsEavesdropper;
  private final Map<Double, LogitGrid> grids = new HashMap<>();
  private final Random random = new Random(1);

  WeightedSlots(Channel channel, Regime regime) {
    this.regime = regime;
    Channel sorted = channel.weakestFirst();
    receiver = sorted.receiver();
    eavesdropper = sorted.eavesdropper();
    paired = channel.paired();
    tiltsReceiver = receiver instanceof LinkGains.Independent;
    tiltsEavesdropper = regime.seesEavesdropper() && eavesdropper instanceof LinkGains.Independent;
  }

  /** A sample of about so many gains a link, for a regime that sees the receiver. */
  ChannelSample draw(int gains) {
    int half = Math.max(1, gains / (2 * BATCHES * regime.subcarriers()));
    int slots = 2 * BATCHES * half;
    ChannelSample sample =
        new ChannelSample(new double[slots][], new double[slots][], new double[slots], BATCHES);
    for (int batch = 0; batch < BATCHES; batch++) {
      fill(sample, batch, half, false);
      fill(sample, batch + BATCHES * half, half, tiltsReceiver || tiltsEavesdropper);
    }
    return sample;
  }

  /** Fills so many slots of one batch. They hold chances of a more favourable gain at first. */
  private void fill(ChannelSample sample, int first, int count, boolean tilted) {
    int subcarriers = regime.subcarriers();
    double[][] above = new double[count][subcarriers];
    double[][] below = new double[count][subcarriers];
    int[] offsets = ChannelSample.shuffled(subcarriers, random);
    double along = random.nextDouble();
    double across = random.nextDouble();
    for (int i = 0; i < subcarriers; i++) {
      int[] strata = ChannelSample.shuffled(count, random);
      for (int slot = 0; slot < count; slot++) {
        double point = (double) strata[slot] * subcarriers + offsets[i];
        above[slot][i] = (point + along) / count / subcarriers;
        below[slot][i] = (point * ChannelSample.GOLDEN_RATIO + across) % 1;
      }
    }
    along = random.nextDouble();
    across = random.nextDouble();
    for (int slot = 0; slot < count; slot++) {
      double x = (slot + along) / count;
      double y = (slot * ChannelSample.GOLDEN_RATIO + across) % 1;
      if (tilted) {
        int chosen = random.nextInt(subcarriers);
        above[slot][chosen] = StrictMath.exp(-DEPTH * x);
        below[slot][chosen] = StrictMath.exp(-DEPTH * y);
      }
      int index = first + BATCHES * slot;
      sample.weights()[index] = weight(above[slot], below[slot]);
      sample.receiver()[index] = gains(receiver, above[slot], true, x);
      sample.eavesdropper()[index] =
          regime.seesEavesdropper() || paired
              ? gains(eavesdropper, below[slot], false, paired ? x : y)
              : new double[subcarriers];
    }
  }

  private double weight(double[] above, double[] below) {
    double density = 0;
    for (int i = 0; i < above.length; i++) {
      density += (tiltsReceiver ? tilt(above[i]) : 1) * (tiltsEavesdropper ? tilt(below[i]) : 1);
    }
    return 2 / (1 + density / above.length);
  }

  private static double tilt(double chance) {
    return 1 / (DEPTH * Math.max(RAREST, chance));
  }

  /** Turns chances in the upper or lower tail into gains, or takes one of a capture's packets. */
  private double[] gains(LinkGains link, double[] chances, boolean upper, double packetQuantile) {
    if (link instanceof LinkGains.Captured capture) {
      return capture.packets()[(int) (packetQuantile * capture.packets().length)];
    }
    for (int i = 0; i < chances.length; i++) {
      FadingLaw law = ((LinkGains.Independent) link).subcarriers().get(i);
      double chance = Math.max(RAREST, Math.min(1 - RAREST, chances[i]));
      if (law instanceof NakagamiFading fading) {
        double logit = StrictMath.log(chance / (1 - chance));
        LogitGrid grid = grids.computeIfAbsent(fading.m(), LogitGrid::new);
        chances[i] = fading.mean() * grid.gain(upper ? -logit : logit);
      } else {
        chances[i] = law.quantile(upper ? 1 - chance : chance);
      }
    }
    return chances;
  }
}
