package org.hushwatt.modem;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hushwatt.modem.channel.EavesdropperGains;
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

/**
 * A modem, an emulated channel to its receiver, and a flat eavesdropper. The noise has variance 1.
 */
public final class TestLink {
  public final Numerology numerology;
  public final FrameLayout layout;
  public final Fourier fourier;
  public final SplittableRandom random = new SplittableRandom(11);
  public final Multipath channel;
  public final double scale;

  public TestLink(int subcarriers, int symbols, double meanGain) {
    numerology = new Numerology(subcarriers);
    layout = new FrameLayout(numerology, symbols);
    fourier = new Fourier(numerology.fftSize());
    scale = 1.0 / numerology.fftSize();
    double[] taps = {0.8, 0.1, 0, 0, -0.2, 0.4, 0, 0, 0, 0, 0.1, -0.3, 0, 0, 0.2, 0.1};
    channel =
        new Multipath(
            numerology,
            fourier,
            DoubleStream.of(taps).map(tap -> tap * Math.sqrt(meanGain)).toArray());
  }

  /** A plan with a power of 1 on every sub-carrier, against an eavesdropper with this cap. */
  public FramePlan plan(double cap) {
    return FramePlan.of(
        layout, filled(1), channel.gains(), EavesdropperGains.capped(numerology, cap));
  }

  public double[] filled(double value) {
    return DoubleStream.generate(() -> value).limit(numerology.subcarriers()).toArray();
  }

  public byte[] message(FramePlan plan) {
    byte[] bytes = new byte[plan.secretBytes()];
    random.nextBytes(bytes);
    return bytes;
  }

  public FrameSender.Burst send(FramePlan plan, byte[] message) {
    return new FrameSender(layout, scale)
        .send(plan, new Segment(1, 0, message.length, message.length), message);
  }

  public List<Reception> receive(float[] samples) {
    List<Reception> receptions = new ArrayList<>();
    new FrameReceiver(layout).receive(SampleSource.of(samples), receptions::add);
    return receptions;
  }

  /** The messages that a receiver takes as good. */
  public List<byte[]> delivered(float[] samples) {
    return receive(samples).stream()
        .flatMap(
            each ->
                each instanceof Reception.Heard heard && heard.outcome() == Reception.Outcome.INTACT
                    ? Stream.of(heard.bytes())
                    : Stream.empty())
        .toList();
  }
}
