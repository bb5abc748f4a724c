package org.hushwatt.benchmarks.modem;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.benchmarks.measure.MeasuredAmount;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.Samples;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.modem.channel.Multipath;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.frame.FrameSender;
import org.hushwatt.modem.frame.Segment;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.receive.FrameReceiver;
import org.hushwatt.modem.receive.Reception;
import org.hushwatt.modem.receive.SampleSource;

/** The group {@code modem}. Every time but the two cores' is the processor time of one thread. */
public final class ModemGroup {
  /** The samples of noise on each side of a frame. */
  static final int QUIET = 100;

  private static final int SUBCARRIERS = 208;
  private static final int FRAMES = 20;

  /** A bandwidth of 1 MHz on 208 of 512 bins. */
  private static final double REAL_TIME = 1e6 * 512 / SUBCARRIERS;

  private ModemGroup() {}

  public static void run(Workspace lab, Results results) {
    results.attempt("The LDPC decoder against IT++", () -> DecoderRace.run(lab, results));
    StreamRace strong = wholeModem(lab, results, 15, 5);
    wholeModem(lab, results, 10, 10);
    results.attempt("Two cores", () -> strong.compareThreads(results, link(15, 5)));
    strong.compareCutPreambles(results);
  }

  static double processorSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  /** Every frame has a channel of its own, so each builds a new code at both ends. */
  private static StreamRace wholeModem(
      Workspace lab, Results results, int receiverDb, int eavesdropperDb) {
    Numerology numerology = new Numerology(SUBCARRIERS);
    FrameLayout layout = new FrameLayout(numerology, 250);
    Fourier fourier = new Fourier(numerology.fftSize());
    FrameSender sender = new FrameSender(layout, 1.0 / numerology.fftSize());
    FrameReceiver receiver = new FrameReceiver(layout, 1);
    SplittableRandom random = new SplittableRandom(1);
    Samples sending = new Samples();
    Samples receiving = new Samples();
    List<float[]> timed = new ArrayList<>();
    // The first two rounds warm the JVM up.
    for (int round = -2; round < lab.rounds; round++) {
      double[] seconds = new double[2];
      List<Reception> receptions = new ArrayList<>();
      while (receptions.size() < FRAMES) {
        Multipath near =
            Multipath.rayleigh(numerology, fourier, 10, Math.pow(10, receiverDb / 10.0), random);
        double[] far =
            Multipath.rayleigh(numerology, fourier, 10, Math.pow(10, eavesdropperDb / 10.0), random)
                .eavesdropperGains();
        double[] gains = near.gains();
        double start = processorSeconds();
        FramePlan plan = FramePlan.of(layout, evenPowers(gains, far), gains, far);
        if (plan.secretBits() > 0) {
          byte[] message = new byte[plan.secretBytes()];
          float[] samples =
              sender
                  .send(plan, new Segment(0, 0, message.length, message.length), message)
                  .samples();
          seconds[0] += processorSeconds() - start;
          float[] heard = near.carry(samples, QUIET, 0.3, random);
          start = processorSeconds();
          receiver.receive(SampleSource.of(heard), receptions::add);
          seconds[1] += processorSeconds() - start;
          if (round >= 0 && timed.size() < 3 * FRAMES) {
            timed.add(heard);
          }
        }
      }
      int intact = intact(receptions).size();
      ResultChecks.require(intact >= FRAMES - 1, "only " + intact + " frames arrived");
      if (round >= 0) {
        sending.add(seconds[0]);
        receiving.add(seconds[1]);
      }
    }
    String link = link(receiverDb, eavesdropperDb);
    double samples = (double) FRAMES * layout.samples();
    MeasuredAmount aim =
        MeasuredAmount.perSecond(2 * REAL_TIME, "samples").of("twice real time at 1 MHz");
    results.atLeast(
        "The whole sender" + link,
        MeasuredAmount.perSecond(samples / sending.seconds().value(), "samples"),
        aim);
    results.atLeast(
        "The whole receiver" + link,
        MeasuredAmount.perSecond(samples / receiving.seconds().value(), "samples"),
        aim);
    return new StreamRace(lab, layout, timed);
  }

  /** The places of the frames that arrived intact. */
  static List<Long> intact(List<Reception> receptions) {
    return receptions.stream()
        .filter(
            each ->
                each instanceof Reception.Heard heard
                    && heard.outcome() == Reception.Outcome.INTACT)
        .map(Reception::place)
        .toList();
  }

  private static String link(int receiverDb, int eavesdropperDb) {
    return ", 208 sub-carriers, " + receiverDb + " dB against " + eavesdropperDb + " dB";
  }

  /**
   * A mean power of 1, spread over the sub-carriers on which the receiver is clearly the stronger.
   */
  private static double[] evenPowers(double[] receiver, double[] eavesdropper) {
    double[] used =
        IntStream.range(0, SUBCARRIERS)
            .mapToDouble(i -> receiver[i] > 1.5 * eavesdropper[i] ? 1 : 0)
            .toArray();
    double count = Math.max(1, DoubleStream.of(used).sum());
    return DoubleStream.of(used).map(each -> each * SUBCARRIERS / count).toArray();
  }
}
