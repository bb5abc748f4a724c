package org.hushwatt.modem.receive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.BurstPreamble;
import org.hushwatt.modem.ofdm.Numerology;

/**
 * Why a burst that is in a recording cannot be received: the spectrum is mirrored, or the carrier
 * is too far off. A chirp at any frequency is a delayed part of one chirp across the whole band. So
 * one pass finds the likeliest places, and only those are tried at every tuning.
 *
 * @param mirrored whether Q is negated, or I and Q are swapped
 * @param offset of the carrier in sub-carriers, once any mirroring is undone
 */
public record Mistuning(boolean mirrored, double offset) {
  private static final int MOST_PLACES = 4;

  /** In sub-carriers. The ranges of neighbouring tunings overlap. */
  private static final int TUNING_STEP = 3 * PreambleAligner.MOST_OFFSET / 2;

  private record Excerpt(long start, double share, boolean mirrored, double[] samples) {}

  /** Reads a stream to its end. Empty if it has no such burst, or one that is tuned well enough. */
  public static Optional<Mistuning> find(BurstPreamble preamble, SampleSource source) {
    int size = preamble.numerology().fftSize();
    for (Excerpt excerpt : likeliestPlaces(preamble, source)) {
      for (int step = 0; step <= size / TUNING_STEP + 1; step++) {
        int shift = (step + 1) / 2 * TUNING_STEP * (step % 2 == 0 ? -1 : 1);
        PreambleSearch search =
            new PreambleSearch(preamble, new SampleWindow(retuned(excerpt, shift, size)));
        for (var found = search.next(); found.isPresent(); found = search.next()) {
          if (found.get().certain()) {
            double offset = Math.IEEEremainder(shift + found.get().reader().offset(), size);
            return Optional.of(new Mistuning(excerpt.mirrored(), offset))
                .filter(each -> each.mirrored() || shift != 0);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The cause and its remedy, in one line. The sample rate is 0 if it is not known. */
  public String explain(Numerology numerology, double sampleRate) {
    List<String> causes = new ArrayList<>();
    if (mirrored) {
      causes.add(
          "the recording's spectrum is mirrored: Q is negated, or I and Q are swapped; take the samples' complex conjugate");
    }
    if (Math.abs(offset) > PreambleAligner.MOST_OFFSET + 0.5) {
      double hertz = Math.abs(offset) * sampleRate / numerology.fftSize();
      causes.add(
          String.format(
              Locale.ROOT,
              "the carrier is %.1f sub-carriers%s %s the recording's centre frequency, and may be at most %d off; tune the receiver that much %s",
              Math.abs(offset),
              hertz > 0 ? String.format(Locale.ROOT, " (%,.0f Hz)", hertz) : "",
              offset > 0 ? "above" : "below",
              PreambleAligner.MOST_OFFSET,
              offset > 0 ? "higher" : "lower"));
    }
    return causes.isEmpty()
        ? "the carrier is %d sub-carriers off frequency, which is the limit; tune the receiver %s"
            .formatted(PreambleAligner.MOST_OFFSET, offset > 0 ? "higher" : "lower")
        : String.join("; after that, ", causes);
  }

  /** The samples around the clearest chirps of either direction, clearest first. */
  private static List<Excerpt> likeliestPlaces(BurstPreamble preamble, SampleSource source) {
    Numerology numerology = preamble.numerology();
    int size = numerology.fftSize();
    int span = preamble.length() * numerology.symbolSamples();
    // The centre is left out, as a radio's DC offset may be stronger than the burst.
    int[] bins = IntStream.of(numerology.allBins()).filter(bin -> bin != 0).toArray();
    double[] rising = preamble.chirp(bins);
    double[] falling =
        IntStream.range(0, rising.length).mapToDouble(i -> rising[i] * (1 - i % 2 * 2)).toArray();
    SampleWindow window = new SampleWindow(source);
    ChirpDetector plain = new ChirpDetector(window, size, bins, rising, preamble.chirps() - 1);
    ChirpDetector mirror = new ChirpDetector(window, size, bins, falling, preamble.chirps() - 1);
    List<Excerpt> best = new ArrayList<>();
    for (long place = 0; window.reaches(place + size); place += size) {
      window.release(place - 2L * span);
      ChirpDetector.Candidate up = plain.take(place);
      ChirpDetector.Candidate down = mirror.take(place);
      double share = Math.max(up.share(), down.share());
      long start = up.start() - span;
      double least =
          best.size() < MOST_PLACES ? plain.threshold() : best.get(MOST_PLACES - 1).share();
      if (share > least
          && best.stream()
              .noneMatch(each -> start - each.start() < span && each.share() >= share)) {
        double[] samples = new double[2 * 3 * span];
        window.copy(start, samples);
        best.removeIf(each -> start - each.start() < span);
        best.add(new Excerpt(start, share, down.share() > up.share(), samples));
        best.sort(Comparator.comparingDouble(Excerpt::share).reversed());
        best.subList(Math.min(best.size(), MOST_PLACES), best.size()).clear();
      }
    }
    return best;
  }

  /** An excerpt without its mean and its mirroring, and lower by so many sub-carriers. */
  private static SampleSource retuned(Excerpt excerpt, int shift, int size) {
    double[] heard = excerpt.samples();
    double[] mean = new double[2];
    for (int i = 0; i < heard.length; i++) {
      mean[i % 2] += 2 * heard[i] / heard.length;
    }
    float[] samples = new float[heard.length];
    for (int first = 0; first < size; first++) {
      double cos = Math.cos(2 * Math.PI * shift * first / size);
      double sin = Math.sin(2 * Math.PI * shift * first / size);
      for (int i = 2 * first; i < heard.length; i += 2 * size) {
        double re = heard[i] - mean[0];
        double im = (heard[i + 1] - mean[1]) * (excerpt.mirrored() ? -1 : 1);
        samples[i] = (float) (re * cos + im * sin);
        samples[i + 1] = (float) (im * cos - re * sin);
      }
    }
    return SampleSource.of(samples);
  }
}
