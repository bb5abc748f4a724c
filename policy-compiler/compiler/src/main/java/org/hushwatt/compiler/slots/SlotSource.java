package org.hushwatt.compiler.slots;

import java.util.SplittableRandom;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;

/**
 * A scenario's slots, one after another, from a seed. The simulation, the compiler's check and the
 * emulator's World all draw from this. For one thread.
 */
public final class SlotSource {
  private final ChannelDraws gains;
  private final Supply.Harvester harvester;
  private final double[] receiver;
  private final double[] eavesdropper;

  public SlotSource(Problem problem, long seed) {
    this(problem, seed, new SplittableRandom(seed));
  }

  /** With the harvest drawn from a generator of the caller's. */
  public SlotSource(Problem problem, long channelSeed, SplittableRandom harvests) {
    gains = problem.channel().draws(channelSeed);
    harvester = problem.supply().harvester(harvests);
    receiver = new double[problem.regime().subcarriers()];
    eavesdropper = new double[receiver.length];
  }

  /** Starts the next slot, and overwrites the gains. */
  public void next() {
    gains.next(receiver, eavesdropper);
  }

  /** The true gains of this slot. */
  public double[] receiver() {
    return receiver;
  }

  public double[] eavesdropper() {
    return eavesdropper;
  }

  /** Draws the quanta that arrive at the end of this slot, in a scenario without weather. */
  public int harvest() {
    return (int) harvest(0, 0);
  }

  /** Draws this slot's harvest: quanta or, under weather, the joules of so many seconds. */
  public double harvest(long epochMillis, double seconds) {
    return harvester.next(epochMillis, seconds);
  }
}
