package org.hushwatt.compiler.channel;

import org.hipparchus.random.RandomDataGenerator;

/**
 * Draws each slot's true gains, from the continuous laws. A capture of the receiver is replayed in
 * order, over and over; one of the eavesdropper is drawn from at random, to keep the links
 * independent.
 */
public final class ChannelDraws {
  private final Channel channel;
  private final RandomDataGenerator random;
  private long slot;

  ChannelDraws(Channel channel, long seed) {
    this.channel = channel;
    this.random = new RandomDataGenerator(seed);
  }

  /** Fills in the next slot's gains. */
  public void next(double[] receiver, double[] eavesdropper) {
    draw(channel.receiver(), true, receiver);
    draw(channel.eavesdropper(), false, eavesdropper);
    slot++;
  }

  private void draw(LinkGains link, boolean inOrder, double[] gains) {
    if (link instanceof LinkGains.Independent independent) {
      for (int i = 0; i < gains.length; i++) {
        gains[i] = independent.subcarriers().get(i).draw(random);
      }
    } else {
      double[][] packets = ((LinkGains.Captured) link).packets();
      int packet = inOrder ? (int) (slot % packets.length) : random.nextInt(packets.length);
      System.arraycopy(packets[packet], 0, gains, 0, gains.length);
    }
  }
}
