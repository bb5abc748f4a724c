package org.hushwatt.compiler.channel;

import java.util.List;

/** The gains of the receiver, or of the eavesdropper, on all sub-carriers. */
public sealed interface LinkGains {
  /** Sub-carriers that fade independently, each by its own law. */
  record Independent(List<FadingLaw> subcarriers) implements LinkGains {
    public Independent {
      subcarriers = List.copyOf(subcarriers);
    }
  }

  /**
   * A measured channel. Its packets are equally likely, and keep the sub-carriers' correlation.
   *
   * @param packets linear gains by packet and sub-carrier; not to be changed
   * @param shuffled true if each slot takes a packet at random, and false if they play in order
   */
  record Captured(double[][] packets, boolean shuffled) implements LinkGains {}

  /** The mean gain of one sub-carrier. */
  default double mean(int subcarrier) {
    if (this instanceof Independent independent) {
      return independent.subcarriers().get(subcarrier).mean();
    }
    double[][] packets = ((Captured) this).packets();
    double sum = 0;
    for (double[] packet : packets) {
      sum += packet[subcarrier];
    }
    return sum / packets.length;
  }
}
