package org.hushwatt.compiler.channel;


/**
 * Both links, independent of each other.
 *
 * @param levels the solver cuts an observed Nakagami link into so many equally likely intervals
 */
public record Channel(LinkGains receiver, LinkGains eavesdropper, int levels) {

  /** A seeded sequence of slots. */
  public ChannelDraws draws(long seed) {
    return new ChannelDraws(this, seed);
  }
}
