package org.hushwatt.compiler.slots;

import java.util.SplittableRandom;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.estimate.Estimation;
import org.hushwatt.compiler.estimate.TrueGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;

/**
 * A scenario's slots, one after another, from a seed. The simulation, the compiler's check and the
 * emulator's World all draw from this. For one thread.
 */
public final class SlotSource {
  /** Keeps the estimates' errors apart from a harvest that has the same seed. */
  private static final long ERROR_STREAM = 0x5DEECE66DL;

  private final ChannelDraws gains;
  private final Supply.Harvester harvester;
  private final double[] receiver;
  private final double[] eavesdropper;
  private final TrueGains trueReceiver;
  private final TrueGains trueEavesdropper;
  private final SlotGains slot;

  public SlotSource(Problem problem, long seed) {
    this(problem, seed, new SplittableRandom(seed));
  }

  /** With the harvest drawn from a generator of the caller's. */
  public SlotSource(Problem problem, long channelSeed, SplittableRandom harvests) {
    gains = problem.channel().draws(channelSeed);
    harvester = problem.supply().harvester(harvests);
    receiver = new double[problem.regime().subcarriers()];
    eavesdropper = new double[receiver.length];
    Estimation estimation = problem.estimation();
    SplittableRandom errors = new SplittableRandom(channelSeed ^ ERROR_STREAM).split();
    trueReceiver =
        new TrueGains(
            problem.channel().receiver(), estimation.receiverAccuracy(), receiver, errors);
    trueEavesdropper =
        new TrueGains(
            problem.channel().eavesdropper(),
            estimation.eavesdropperAccuracy(),
            eavesdropper,
            errors.split());
    slot = new SlotGains(receiver, eavesdropper, trueReceiver.gains(), trueEavesdropper.gains());
  }

  /** Starts the next slot, and overwrites the gains. */
  public void next() {
    gains.next(receiver, eavesdropper);
    trueReceiver.draw();
    trueEavesdropper.draw();
  }

  /** The estimates and the true gains. It is the same object in every slot. */
  public SlotGains gains() {
    return slot;
  }

  /** This slot's estimates. */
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
