package org.hushwatt.modem.channel;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.BurstPreamble;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;
import org.hushwatt.modem.receive.ChannelSmoother;
import org.hushwatt.modem.receive.PreambleSearch;
import org.hushwatt.modem.receive.SampleSource;
import org.hushwatt.modem.receive.SampleWindow;
import org.hushwatt.modem.receive.SymbolReader;
import org.hushwatt.modem.receive.Synchroniser;
import org.hushwatt.modem.receive.ToneAverage;

/**
 * The signal that a link is measured with: a long preamble, then known symbols and silence by
 * turns. The silence shows the noise apart from any distortion. The guard bands are sounded too, 20
 * dB down, because the edges of a frame's symbols reach an eavesdropper there.
 */
public final class Sounding {
  private static final int LOUD = 16;
  private static final int CYCLE = LOUD + 8;
  private static final double GUARD_POWER = 0.01;

  /** So many loud symbols times sub-carriers measure the gains' common error to about 0.02 dB. */
  private static final int CELLS = 1 << 17;

  /** Noise that is this much higher with the signal than without is not down to chance. */
  private static final double EXCESS = 1.1;

  private static final double CONFIDENCE_DEVIATIONS = 3;

  /**
   * However long the sounding, her noise is taken to differ by this deviation in another recording.
   */
  private static final double NOISE_DRIFT = 0.012;

  private final Numerology numerology;
  private final double scale;
  private final double power;
  private final BurstPreamble preamble;
  private final Fourier fourier;
  private final int[] bins;
  private final int[] all;
  private final int length;

  /** A sounding with this total power on the sub-carriers, from a sender of this scale. */
  public Sounding(Numerology numerology, double scale, double power) {
    this.numerology = numerology;
    this.scale = scale;
    this.power = power;
    preamble = BurstPreamble.ofSounding(numerology);
    fourier = new Fourier(numerology.fftSize());
    bins = numerology.bins();
    all = numerology.allBins();
    length = preamble.length() + CYCLE * Math.max(16, CELLS / LOUD / bins.length);
  }

  /**
   * What was heard of a sounding.
   *
   * @param offset of the carrier, in sub-carriers
   * @param distortion the noise with the signal over the noise without it
   * @param whole false if the stream ends within the sounding, which voids the rest
   * @param start the sample at which it starts, and {@code end} that at which it ends
   */
  public record Measurement(
      MeasuredLink link, double offset, double distortion, boolean whole, long start, long end) {}

  public float[] samples() {
    float[] samples = new float[2 * length * numerology.symbolSamples()];
    double amplitude = Math.sqrt(scale * power / bins.length);
    double[] amplitudes =
        IntStream.of(all).mapToDouble(bin -> amplitude * Math.sqrt(share(bin))).toArray();
    double[] even = inBand(amplitudes, 1);
    for (int index = 0; index < length; index++) {
      if (index < preamble.length()) {
        fourier.writeSymbol(preamble.symbol(index), even, bins, samples, index);
      } else if (place(index) < LOUD) {
        fourier.writeSymbol(known(index), amplitudes, all, samples, index);
      }
    }
    return samples;
  }

  /** Measures the first sounding in a stream; empty if there is none. */
  public Optional<Measurement> measure(SampleSource source) {
    SampleWindow window = new SampleWindow(source);
    PreambleSearch search = new PreambleSearch(preamble, window);
    for (var found = search.next(); found.isPresent(); found = search.next()) {
      if (found.get().certain()) {
        SymbolReader reader = found.get().reader();
        reader.removeConstant(length);
        return Optional.of(measure(reader, window.reaches(reader.place(length - 1))));
      }
    }
    return Optional.empty();
  }

  private Measurement measure(SymbolReader reader, boolean whole) {
    ChannelSmoother smoother = new ChannelSmoother(numerology);
    Synchroniser sync = new Synchroniser(preamble, reader, smoother);
    for (int index = preamble.length(); index < length; index++) {
      if (place(index) < LOUD) {
        sync.learn(index, sync.read(index, bins), inBand(known(index), 2));
      } else if (place(index) == LOUD && Integer.bitCount(index / CYCLE) == 1) {
        sync.refresh();
      }
    }
    sync.tracker().followWander();
    ToneAverage wide = new ToneAverage(all.length);
    ToneAverage narrow = new ToneAverage(bins.length);
    ToneAverage silence = new ToneAverage(bins.length);
    for (int index = preamble.length(); index < length; index++) {
      if (place(index) < LOUD) {
        double[] matched =
            Tones.timesConjugate(
                sync.tracker().straightened(index, sync.read(index, all), all), known(index));
        wide.add(matched);
        narrow.add(inBand(matched, 2));
      } else if (place(index) > LOUD) {
        silence.add(sync.read(index, bins));
      }
    }
    ChannelSmoother.Response loud = smoother.smooth(narrow);
    double[] quiet =
        ChannelSmoother.pooled(silence.variances(), Tones.energy(loud.values()) / bins.length);
    double perPower = bins.length / power;
    double[] gains = DoubleStream.of(loud.ratios()).map(ratio -> ratio * perPower).toArray();
    double[] overheard = overheard(loud, quiet, wide.mean(), silence.count());
    MeasuredLink link =
        new MeasuredLink(
            gains,
            loud.assurance(),
            DoubleStream.of(overheard).map(ratio -> ratio * perPower).toArray(),
            EavesdropperGains.mostWideband(numerology, overheard) * perPower,
            scale);
    return new Measurement(
        link,
        reader.offset(),
        DoubleStream.of(loud.noise()).sum() / DoubleStream.of(quiet).sum(),
        whole,
        reader.place(0),
        reader.place(length));
  }

  /**
   * An eavesdropper's signal-to-noise ratios, with every doubt settled in her favour. Whatever
   * comes with the signal counts as signal, and the error of the estimate is not taken off.
   */
  private double[] overheard(
      ChannelSmoother.Response loud, double[] quiet, double[] wide, int silentSymbols) {
    double[] spectrum = new double[all.length];
    double total = 0;
    for (int i = 0; i < all.length; i++) {
      int found = Arrays.binarySearch(bins, all[i]);
      int near = found >= 0 ? found : Math.min(-found - 1, bins.length - 1);
      double noise = Math.min(quiet[near], EXCESS * loud.noise()[near]);
      if (found >= 0) {
        spectrum[i] =
            (Tones.power(loud.values(), near) + Math.max(0, loud.noise()[near] - EXCESS * noise))
                / noise;
        total += spectrum[i];
      } else {
        spectrum[i] = Tones.power(wide, i) / GUARD_POWER / noise;
      }
    }
    double deviation =
        Math.sqrt(
            NOISE_DRIFT * NOISE_DRIFT
                + 1.0 / (silentSymbols * bins.length)
                + 2 / (loud.symbols() * total));
    return DoubleStream.of(EavesdropperGains.measured(numerology, fourier, spectrum))
        .map(ratio -> Math.max(0, ratio) * (1 + CONFIDENCE_DEVIATIONS * deviation))
        .toArray();
  }

  private int place(int index) {
    return (index - preamble.length()) % CYCLE;
  }

  private double share(int bin) {
    return Arrays.binarySearch(bins, bin) >= 0 ? 1 : GUARD_POWER;
  }

  private double[] known(int index) {
    // Neighbouring seeds would start alike, so the index is spread over the seed's bits.
    return Tones.known(all.length, new Random(index * 0x9E3779B97F4A7C15L));
  }

  /** The sub-carriers' part of values for all bins, each {@code width} numbers wide. */
  private double[] inBand(double[] values, int width) {
    double[] part = new double[width * bins.length];
    for (int i = 0; i < bins.length; i++) {
      System.arraycopy(values, width * (bins[i] - all[0]), part, width * i, width);
    }
    return part;
  }
}
