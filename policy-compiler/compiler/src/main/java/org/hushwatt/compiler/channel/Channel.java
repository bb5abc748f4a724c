package org.hushwatt.compiler.channel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.table.Regime;

/**
 * Both links.
 *
 * @param levels the solver cuts an observed Nakagami link into so many equally likely intervals;
 *     {@link #CONTINUOUS} for none
 * @param paired true if both are captures that play row for row; otherwise the links are
 *     independent
 * @param coarse true to integrate over two continuous links with a quarter of the points
 */
public record Channel(
    LinkGains receiver, LinkGains eavesdropper, int levels, boolean paired, boolean coarse) {
  public static final int CONTINUOUS = 0;

  /** The links whose gains a node in this regime is told. */
  public List<LinkGains> observed(Regime regime) {
    return List.of(receiver, eavesdropper)
        .subList(0, regime.seesEavesdropper() ? 2 : regime.seesReceiver() ? 1 : 0);
  }

  /** True if the solver integrates over the continuous law of an observed link. */
  public boolean isIntegrated(Regime regime) {
    return levels == CONTINUOUS && observesNakagami(regime);
  }

  /** True if the solver sees levels where the node sees a continuous gain. */
  public boolean isCut(Regime regime) {
    return levels != CONTINUOUS && observesNakagami(regime);
  }

  private boolean observesNakagami(Regime regime) {
    for (LinkGains link : observed(regime)) {
      if (link instanceof LinkGains.Independent laws
          && laws.subcarriers().get(0) instanceof NakagamiFading) {
        return true;
      }
    }
    return false;
  }

  /** True if what the node observes depends on earlier slots, or the links on each other. */
  public boolean hasDependence(Regime regime) {
    boolean dependent = paired && regime.seesReceiver();
    for (LinkGains link : observed(regime)) {
      dependent |= link.hasMemory();
    }
    return dependent;
  }

  /** The packets of the first observed capture that plays in its recorded order; 0 for none. */
  public int replayedPackets(Regime regime) {
    for (LinkGains link : observed(regime)) {
      if (link instanceof LinkGains.Captured capture && !capture.shuffled()) {
        return capture.packets().length;
      }
    }
    return 0;
  }

  public Channel withLinks(LinkGains otherReceiver, LinkGains otherEavesdropper) {
    return new Channel(otherReceiver, otherEavesdropper, levels, paired, coarse);
  }

  /** The same channel with its captures' packets in order of strength. Pairs stay together. */
  public Channel weakestFirst() {
    return withLinks(
        sorted(receiver, receiver), sorted(eavesdropper, paired ? receiver : eavesdropper));
  }

  private static LinkGains sorted(LinkGains link, LinkGains by) {
    if (!(link instanceof LinkGains.Captured capture)) {
      return link;
    }
    double[] strengths =
        Arrays.stream(((LinkGains.Captured) by).packets())
            .mapToDouble(gains -> Arrays.stream(gains).sum())
            .toArray();
    return new LinkGains.Captured(
        IntStream.range(0, strengths.length)
            .boxed()
            .sorted(Comparator.comparingDouble(packet -> strengths[packet]))
            .map(packet -> capture.packets()[packet])
            .toArray(double[][]::new),
        capture.shuffled());
  }

  /** The same channel with its captures' packets in random order. */
  public Channel shuffled() {
    return withLinks(
        receiver instanceof LinkGains.Captured ? memoryless(receiver) : receiver,
        eavesdropper instanceof LinkGains.Captured ? memoryless(eavesdropper) : eavesdropper);
  }

  /** The same channel with every slot drawn afresh. */
  public Channel memoryless() {
    return withLinks(memoryless(receiver), memoryless(eavesdropper));
  }

  private static LinkGains memoryless(LinkGains link) {
    return link instanceof LinkGains.Captured capture
        ? new LinkGains.Captured(capture.packets(), true)
        : new LinkGains.Independent(((LinkGains.Independent) link).subcarriers());
  }

  public Channel continuous(boolean coarsely) {
    return new Channel(receiver, eavesdropper, CONTINUOUS, paired, coarsely);
  }

  /** A seeded sequence of slots. */
  public ChannelDraws draws(long seed) {
    return new ChannelDraws(this, seed);
  }
}
