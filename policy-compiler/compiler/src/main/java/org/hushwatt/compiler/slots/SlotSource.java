package org.hushwatt.compiler.slots;

import java.util.Objects;
import java.util.SplittableRandom;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.estimate.Estimation;
import org.hushwatt.compiler.estimate.TrueGains;
import org.hushwatt.compiler.modem.ModemChannel;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.jspecify.annotations.Nullable;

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
  private final @Nullable ModemChannel modem;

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
    modem =
        problem.hasModem()
            ? new ModemChannel(problem, ScenarioModem.profile(problem), channelSeed)
            : null;
    slot =
        new SlotGains(
            receiver,
            eavesdropper,
            trueReceiver.gains(),
            modem == null ? trueEavesdropper.gains() : new double[receiver.length]);
  }

  /** Starts the next slot, and overwrites the gains. */
  public void next() {
    gains.next(receiver, eavesdropper);
    trueReceiver.draw();
    trueEavesdropper.draw();
    if (modem != null) {
      modem.fade(receiver, eavesdropper);
      System.arraycopy(modem.receiverGains(), 0, receiver, 0, receiver.length);
      System.arraycopy(modem.eavesdropperGains(), 0, eavesdropper, 0, receiver.length);
      System.arraycopy(modem.boundGains(), 0, slot.trueEavesdropper(), 0, receiver.length);
    }
  }

  /** The next slot of a scenario without weather. Its gains hold until the one after. */
  public Slot nextSlot() {
    next();
    return new Slot(slot, harvest());
  }

  /** This slot's echoes, in a scenario with a modem. */
  public ModemChannel modem() {
    return Objects.requireNonNull(modem);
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
