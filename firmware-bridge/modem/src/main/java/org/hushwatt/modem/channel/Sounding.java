package org.hushwatt.modem.channel;

import static org.hushwatt.modem.channel.HeardSounding.CYCLE;
import static org.hushwatt.modem.channel.HeardSounding.GUARD_POWER;
import static org.hushwatt.modem.channel.HeardSounding.LOUD;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.BurstPreamble;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;
import org.hushwatt.modem.receive.ChannelSmoother;
import org.hushwatt.modem.receive.ClockTracker;
import org.hushwatt.modem.receive.PreambleSearch;
import org.hushwatt.modem.receive.SampleSource;
import org.hushwatt.modem.receive.SampleWindow;
import org.hushwatt.modem.receive.SymbolReader;
import org.hushwatt.modem.receive.Synchroniser;
import org.hushwatt.modem.receive.ToneAverage;
import org.jspecify.annotations.Nullable;

/**
 * The signal that a link is measured with: a long preamble, then known symbols and silence by
 * turns. The silence shows the noise apart from any distortion. The guard bands are sounded too, 20
 * dB down, because the edges of a frame's symbols reach an eavesdropper there.
 */
public final class Sounding {
  /** So many loud symbols times sub-carriers measure the gains' common error to about 0.02 dB. */
  private static final int CELLS = 1 << 17;

  /** The noise is also heard in so many symbols on each side, where the recording has them. */
  private static final int OUTSIDE = 72;

  private final Numerology numerology;
  private final double scale;
  private final double power;
  private final BurstPreamble preamble;
  private final Fourier fourier;
  private final int[] bins;
  private final int[] all;
  private final int[] inBand;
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
    inBand = IntStream.of(bins).map(bin -> bin - all[0]).toArray();
    length = preamble.length() + CYCLE * Math.max(16, CELLS / LOUD / bins.length);
  }

  /**
   * What was heard of a sounding.
   *
   * @param offset of the carrier, in sub-carriers
   * @param distortion the noise with the signal over the noise without it
   * @param doubt the factor by which she was raised, for clipping and changes of level or noise
   * @param start the sample at which it starts, and {@code end} that at which it ends
   */
  public record Measurement(
      MeasuredLink link, double offset, double distortion, double doubt, long start, long end) {}

  public float[] samples() {
    float[] samples = new float[2 * length * numerology.symbolSamples()];
    double amplitude = Math.sqrt(scale * power / bins.length);
    double[] amplitudes =
        IntStream.of(all).mapToDouble(bin -> amplitude * Math.sqrt(share(bin))).toArray();
    double[] even = new double[bins.length];
    Arrays.fill(even, amplitude);
    for (int index = 0; index < length; index++) {
      if (index < preamble.length()) {
        fourier.writeSymbol(preamble.symbol(index), even, bins, samples, index);
      } else if (place(index) < LOUD) {
        fourier.writeSymbol(known(index), amplitudes, all, samples, index);
      }
    }
    return samples;
  }

  /**
   * Measures the first sounding in a stream; empty if there is none.
   *
   * @throws DamagedSounding if the recording cannot be trusted
   */
  public Optional<Measurement> measure(SampleSource source) {
    SampleWindow window = new SampleWindow(withoutLargeConstant(source));
    PreambleSearch search = new PreambleSearch(preamble, window);
    for (var found = search.next(); found.isPresent(); found = search.next()) {
      if (found.get().certain()) {
        SymbolReader reader = found.get().reader();
        reader.removeConstant(length);
        if (!window.reaches(reader.place(length - 1))) {
          throw new DamagedSounding(
              "the recording is cut short, in the middle of the sounding, or has lost samples",
              "let the recorder run for longer");
        }
        return Optional.of(measure(reader, window));
      }
    }
    return Optional.empty();
  }

  /**
   * A radio's DC offset can hide a weak preamble, so one that the first samples show is removed.
   */
  private static SampleSource withoutLargeConstant(SampleSource source) {
    return new SampleSource() {
      private float @Nullable [] constant;

      @Override
      public int read(float[] into, int at, int count) {
        int got = source.read(into, at, count);
        if (constant == null) {
          double[] mean = new double[2];
          double square = 0;
          for (int i = 2 * at; i < 2 * (at + got); i++) {
            mean[i % 2] += into[i] / got;
            square += (double) into[i] * into[i] / got;
          }
          boolean large = got > 1000 && Tones.energy(mean) > square / 20;
          constant = large ? new float[] {(float) mean[0], (float) mean[1]} : new float[2];
        }
        for (int i = 2 * at; i < 2 * (at + got); i++) {
          into[i] -= constant[i % 2];
        }
        return got;
      }
    };
  }

  private Measurement measure(SymbolReader reader, SampleWindow window) {
    int first = preamble.length();
    double[][] sent = IntStream.range(first, length).mapToObj(this::known).toArray(double[][]::new);
    int[] loud = IntStream.range(first, length).filter(index -> place(index) < LOUD).toArray();
    ChannelSmoother smoother = new ChannelSmoother(numerology);
    Synchroniser sync = new Synchroniser(preamble, reader, smoother);
    for (int index = first; index < length; index++) {
      if (place(index) < LOUD) {
        sync.learn(index, sync.read(index, bins), part(sent[index - first], inBand));
      } else if (place(index) == LOUD && Integer.bitCount(index / CYCLE) == 1) {
        sync.refresh();
      }
    }
    ClockTracker clocks = sync.tracker();
    double[][] heard = new double[length][];
    Arrays.setAll(heard, index -> sync.read(index, all));
    IntFunction<double[]> matched =
        index ->
            Tones.timesConjugate(
                clocks.straightened(index, part(heard[index], inBand), bins),
                index < first ? preamble.symbol(index) : part(sent[index - first], inBand));
    // The preamble's reference symbols are one more run. The carrier's wander is still in these.
    int[] runs =
        IntStream.concat(IntStream.range(first - LOUD, first), IntStream.of(loud)).toArray();
    double[][] wandering = IntStream.of(runs).mapToObj(matched).toArray(double[][]::new);
    clocks.followWander();
    ToneAverage average = new ToneAverage(bins.length);
    IntStream.of(loud).mapToObj(matched).forEach(average::add);
    ChannelSmoother.Response response = smoother.smooth(average);
    SignalLevel level =
        new SignalLevel(numerology, wandering, response, i -> reader.place(runs[i]));
    level.requireInStep();

    double[][] body = new double[length - first][];
    Arrays.setAll(body, i -> clocks.straightened(first + i, heard[first + i], all));
    List<double[]> outside =
        IntStream.concat(IntStream.range(-OUTSIDE, -1), IntStream.range(length, length + OUTSIDE))
            .filter(index -> reader.place(index) >= 0 && window.reaches(reader.place(index + 1)))
            .mapToObj(index -> reader.symbol(index, 0, all))
            .toList();
    Overheard her =
        Overheard.of(new HeardSounding(numerology, body, sent, outside), response.values(), level);
    // The ratios are gains for a sender whose power of 1 is a sounded sub-carrier's.
    MeasuredLink link =
        new MeasuredLink(
                response.ratios(),
                response.assurance() * level.fall(),
                her.ratios(),
                her.wideband(),
                scale * power / bins.length)
            .at(scale);
    return new Measurement(
        link,
        reader.offset(),
        her.distortion(),
        her.doubt(),
        reader.place(0),
        reader.place(length));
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

  /** The complex values at some places. */
  static double[] part(double[] tones, int[] places) {
    double[] part = new double[2 * places.length];
    for (int i = 0; i < places.length; i++) {
      part[2 * i] = tones[2 * places[i]];
      part[2 * i + 1] = tones[2 * places[i] + 1];
    }
    return part;
  }
}
