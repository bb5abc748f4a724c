package org.hushwatt.compiler.channel;

import java.util.function.DoubleSupplier;
import org.hipparchus.random.RandomDataGenerator;

/**
 * Draws each slot's gains, from the continuous laws. A capture is repeated end to end. Of two that
 * are not paired, the eavesdropper's starts each pass at a random packet, to keep them independent.
 */
public final class ChannelDraws {
  private final Channel channel;
  private final RandomDataGenerator random;

  /** By sub-carrier; empty for a capture. */
  private final DoubleSupplier[] receiverGains;

  private final DoubleSupplier[] eavesdropperGains;
  private long slot;
  private int eavesdropperStart;

  ChannelDraws(Channel channel, long seed) {
    this.channel = channel;
    random = new RandomDataGenerator(seed);
    receiverGains = gains(channel.receiver());
    eavesdropperGains = gains(channel.eavesdropper());
  }

  private DoubleSupplier[] gains(LinkGains link) {
    return link instanceof LinkGains.Independent laws
        ? laws.subcarriers().stream()
            .map(law -> laws.memory().gains(law, random))
            .toArray(DoubleSupplier[]::new)
        : new DoubleSupplier[0];
  }

  /** Makes a capture go on from this slot. */
  public void seek(long position) {
    slot = position;
  }

  /** Fills in the next slot's gains. */
  public void next(double[] receiver, double[] eavesdropper) {
    int packet = 0;
    if (channel.receiver() instanceof LinkGains.Captured capture) {
      packet = packet(capture, slot);
      System.arraycopy(capture.packets()[packet], 0, receiver, 0, receiver.length);
    } else {
      draw(receiverGains, receiver);
    }
    if (channel.eavesdropper() instanceof LinkGains.Captured capture) {
      if (!channel.paired()) {
        if (receiverGains.length == 0 && slot % capture.packets().length == 0) {
          eavesdropperStart = random.nextInt(capture.packets().length);
        }
        packet = packet(capture, slot + eavesdropperStart);
      }
      System.arraycopy(capture.packets()[packet], 0, eavesdropper, 0, eavesdropper.length);
    } else {
      draw(eavesdropperGains, eavesdropper);
    }
    slot++;
  }

  private int packet(LinkGains.Captured capture, long position) {
    int packets = capture.packets().length;
    return capture.shuffled() ? random.nextInt(packets) : (int) (position % packets);
  }

  private static void draw(DoubleSupplier[] sources, double[] gains) {
    for (int i = 0; i < gains.length; i++) {
      gains[i] = sources[i].getAsDouble();
    }
  }
}
