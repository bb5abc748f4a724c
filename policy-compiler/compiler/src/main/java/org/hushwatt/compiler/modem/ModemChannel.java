package org.hushwatt.compiler.modem;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.channel.Multipath;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.ofdm.Fourier;

/**
 * A scenario's slots as the modem meets them: each link is a set of echoes within the prefix. For
 * one thread.
 *
 * <p>A scenario draws each sub-carrier's gain on its own, which no short echoes can give. So a
 * slot's gains are sorted into the order of a random Rayleigh channel's, which keeps their
 * distribution and makes neighbours fade together, and echoes are fitted to that. A capture's gains
 * keep their order.
 */
public final class ModemChannel {
  private static final int RAYLEIGH_TAPS = 10;

  private final ModemProfile modem;
  private final Channel channel;
  private final Fourier fourier;
  private final SplittableRandom random;
  private Multipath receiver;
  private Multipath eavesdropper;
  private double[] receiverGains;
  private double[] boundGains;

  /** The links before the first slot, with gains of 0. */
  public ModemChannel(Problem problem, ModemProfile modem, long seed) {
    ScenarioModem.requireBound(problem);
    this.modem = modem;
    channel = problem.channel();
    fourier = new Fourier(modem.numerology().fftSize());
    random = new SplittableRandom(seed).split();
    receiver = new Multipath(modem.numerology(), fourier, new double[2]);
    eavesdropper =
        new Multipath(
            modem.numerology(), fourier, new double[] {Math.sqrt(modem.cap().orElse(0)), 0});
    receiverGains = receiver.gains();
    boundGains = modem.boundGains(receiverGains).orElseThrow();
  }

  /** Starts a slot, from the gains that the scenario has drawn for it. */
  public void fade(double[] drawnReceiver, double[] drawnEavesdropper) {
    receiver = echoes(channel.receiver(), drawnReceiver);
    receiverGains = receiver.gains();
    if (modem.cap().isEmpty()) {
      eavesdropper = echoes(channel.eavesdropper(), drawnEavesdropper);
      boundGains = modem.boundGains(eavesdropper.eavesdropperGains()).orElseThrow();
    }
  }

  public ModemProfile modem() {
    return modem;
  }

  public Multipath receiver() {
    return receiver;
  }

  public Multipath eavesdropper() {
    return eavesdropper;
  }

  /** What the modem tells the node of the receiver. */
  public double[] receiverGains() {
    return receiverGains;
  }

  /** What the modem tells the node of the eavesdropper. */
  public double[] eavesdropperGains() {
    return modem.tableGains(boundGains);
  }

  /** Her gains for the leakage bound. */
  public double[] boundGains() {
    return boundGains;
  }

  /** This slot's frame, at powers in the table's unit. */
  public FramePlan plan(double[] powers) {
    return modem.plan(powers, receiverGains, boundGains);
  }

  private Multipath echoes(LinkGains link, double[] drawn) {
    if (link instanceof LinkGains.Captured) {
      return Multipath.fitted(modem.numerology(), fourier, drawn);
    }
    double[] fades = new double[drawn.length];
    double[] means = new double[drawn.length];
    Arrays.setAll(means, link::mean);
    Arrays.setAll(fades, i -> means[i] > 0 ? drawn[i] / means[i] : 0);
    Arrays.sort(fades);
    double[] pattern =
        Multipath.rayleigh(modem.numerology(), fourier, RAYLEIGH_TAPS, 1, random).gains();
    double[] ranked = pattern.clone();
    Arrays.sort(ranked);
    double[] gains = new double[drawn.length];
    Arrays.setAll(gains, i -> means[i] * fades[Arrays.binarySearch(ranked, pattern[i])]);
    return Multipath.fitted(modem.numerology(), fourier, gains);
  }
}
