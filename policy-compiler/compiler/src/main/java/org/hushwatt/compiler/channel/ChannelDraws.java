package org.hushwatt.compiler.channel;

import java.util.List;
import org.hipparchus.random.RandomDataGenerator;

/**
 * Draws each slot's true gains, from the continuous laws. A capture is repeated end to end. If both
 * links are, the eavesdropper's starts each pass at a random packet, which keeps them independent.
 */
public final class ChannelDraws {
  private final Channel channel;
  private final RandomDataGenerator random;
  private long slot;
  private int eavesdropperStart;

  ChannelDraws(Channel channel, long seed) {
    this.channel = channel;
    this.random = new RandomDataGenerator(seed);
  }

  /** Fills in the next slot's gains. */
  public void next(double[] receiver, double[] eavesdropper) {
    if (channel.receiver() instanceof LinkGains.Captured
        && channel.eavesdropper() instanceof LinkGains.Captured capture
        && slot % capture.packets().length == 0) {
      eavesdropperStart = random.nextInt(capture.packets().length);
    }
    draw(channel.receiver(), slot, receiver);
    draw(channel.eavesdropper(), slot + eavesdropperStart, eavesdropper);
    slot++;
  }

  private void draw(LinkGains link, long position, double[] gains) {
    if (link instanceof LinkGains.Captured capture) {
      double[][] packets = capture.packets();
      int packet =
          capture.shuffled() ? random.nextInt(packets.length) : (int) (position % packets.length);
      System.arraycopy(packets[packet], 0, gains, 0, gains.length);
    } else {
      List<FadingLaw> laws = ((LinkGains.Independent) link).subcarriers();
      for (int i = 0; i < gains.length; i++) {
        gains[i] = laws.get(i).draw(random);
      }
    }
  }
}
