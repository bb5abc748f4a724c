package org.hushwatt.compiler.channel;

import org.hushwatt.table.Coding;
import org.hushwatt.table.rate.Carriers;

/**
 * Both links, independent of each other.
 *
 * @param levels the solver cuts an observed Nakagami link into so many equally likely intervals
 */
public record Channel(LinkGains receiver, LinkGains eavesdropper, int levels) {
  /**
   * What a slot really earns, in bit/s/Hz, with powers as multiples of the reference power. With
   * constant-rate coding it can be negative: such a slot counts against the others.
   */
  public static double secrecyRate(
      Coding coding, double[] receiver, double[] eavesdropper, double[] powers) {
    double sum = 0;
    for (int i = 0; i < powers.length; i++) {
      if (powers[i] > 0 && (coding == Coding.CONSTANT || receiver[i] > eavesdropper[i])) {
        sum +=
            Carriers.capacity(receiver[i], powers[i])
                - Carriers.capacity(eavesdropper[i], powers[i]);
      }
    }
    return sum;
  }

  /** A seeded sequence of slots. */
  public ChannelDraws draws(long seed) {
    return new ChannelDraws(this, seed);
  }
}
