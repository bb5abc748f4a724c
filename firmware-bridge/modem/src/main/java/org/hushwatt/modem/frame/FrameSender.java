package org.hushwatt.modem.frame;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hushwatt.modem.code.CodeSize;
import org.hushwatt.modem.code.PublicSeed;
import org.hushwatt.modem.code.WiretapEncoder;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Pam;

/**
 * Makes a frame's samples. The data and training symbols have the plan's powers; the preamble and
 * header have the same total, spread evenly. So a frame radiates that total from its first sample
 * to its last, prefixes included. Nothing is clipped. For one thread.
 */
public final class FrameSender {
  /** A frame's samples, and the header that is in them. */
  public record Burst(FrameHeader header, float[] samples) {}

  private final FrameLayout layout;
  private final double scale;
  private final int[] bins;
  private final Fourier fourier;
  private final HeaderCode headerCode;
  private final WiretapEncoder encoder;

  /** A sender whose samples have a mean square of {@code scale} at a total power of 1. */
  public FrameSender(FrameLayout layout, double scale) {
    this(layout, scale, new SecureRandom());
  }

  /** The same, with this source of the bits that hide each message. */
  public FrameSender(FrameLayout layout, double scale, SecureRandom generator) {
    encoder = new WiretapEncoder(generator);
    this.layout = layout;
    this.scale = scale;
    bins = layout.numerology().bins();
    fourier = new Fourier(layout.numerology().fftSize());
    headerCode = new HeaderCode(layout);
  }

  /** The frame that carries these bytes, which are the segment's. */
  public Burst send(FramePlan plan, Segment segment, byte[] bytes) {
    if (plan.verdict() != FramePlan.Verdict.SEND || bytes.length != segment.length()) {
      throw new IllegalArgumentException(
          bytes.length + " bytes in a frame that is " + plan.verdict());
    }
    CodeSize size = plan.size();
    WiretapEncoder.Codeword codeword = encoder.encode(size, segment.digest(), bytes);
    FrameHeader header =
        new FrameHeader(
            plan.repeats(),
            layout.symbols(),
            plan.totalPower(),
            size.information(),
            size.random(),
            codeword.seed(),
            segment,
            plan.loading());
    float[] samples = new float[2 * layout.samples()];
    writeHead(header, samples);
    double[] amplitudes =
        DoubleStream.of(plan.powers()).map(power -> Math.sqrt(scale * power)).toArray();
    double[] data = new double[2 * bins.length];
    int at = 0;
    for (int index = layout.headerStart(plan.repeats()); index < layout.length(); index++) {
      boolean training = layout.isTraining(index, plan.repeats());
      if (!training) {
        at = map(codeword.bits(), at, plan.loading(), data);
      }
      fourier.writeSymbol(training ? layout.known(index) : data, amplitudes, bins, samples, index);
    }
    return new Burst(header, samples);
  }

  /** A preamble and header alone, from which a receiver can measure its channel. */
  public Burst probe(double power, int repeats, PublicSeed label, Segment position) {
    FrameHeader header =
        new FrameHeader(
            repeats, layout.symbols(), power, 0, 0, label, position, new byte[bins.length]);
    float[] samples =
        new float[2 * layout.headerStart(repeats) * layout.numerology().symbolSamples()];
    writeHead(header, samples);
    return new Burst(header, samples);
  }

  void writeHead(FrameHeader header, float[] samples) {
    double[] even = new double[bins.length];
    Arrays.fill(even, Math.sqrt(scale * header.power() / bins.length));
    int index = 0;
    for (; index < layout.preamble().length(); index++) {
      fourier.writeSymbol(layout.preamble().symbol(index), even, bins, samples, index);
    }
    for (int copy = 0; copy < header.repeats(); copy++, index++) {
      for (double[] symbol : headerCode.symbols(header, copy)) {
        fourier.writeSymbol(symbol, even, bins, samples, index++);
      }
      fourier.writeSymbol(layout.known(index), even, bins, samples, index);
    }
  }

  private static int map(byte[] bits, int from, byte[] loading, double[] tones) {
    int at = from;
    for (int i = 0; i < loading.length; i++) {
      if (loading[i] > 0) {
        Pam pam = Pam.of(loading[i]);
        tones[2 * i] = pam.amplitude(bits, at) * Math.sqrt(0.5);
        tones[2 * i + 1] = pam.amplitude(bits, at + loading[i]) * Math.sqrt(0.5);
        at += 2 * loading[i];
      }
    }
    return at;
  }
}
