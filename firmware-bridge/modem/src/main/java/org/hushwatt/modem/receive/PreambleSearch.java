package org.hushwatt.modem.receive;

import java.util.Optional;
import org.hushwatt.modem.ofdm.BurstPreamble;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.receive.ChirpDetector.Candidate;

/** Finds preambles in a stream: a chirp, and then the right reference symbols. */
public final class PreambleSearch {
  /** Neither noise nor another signal puts this share of several blocks in one cluster. */
  private static final double CLEAR_SHARE = 0.3;

  private final BurstPreamble preamble;
  private final SampleWindow window;
  private final ChirpDetector detector;
  private final PreambleAligner aligner;
  private final int size;
  private final int blocks;

  private long next;
  private boolean sawClearChirp;

  public PreambleSearch(BurstPreamble preamble, SampleWindow window) {
    this.preamble = preamble;
    this.window = window;
    size = preamble.numerology().fftSize();
    blocks = preamble.chirps() - 1;
    detector =
        new ChirpDetector(window, size, preamble.numerology().bins(), preamble.symbol(0), blocks);
    aligner = new PreambleAligner(preamble, window, new Fourier(size));
  }

  /**
   * A preamble that was found.
   *
   * @param certain whether noise could not have caused it
   */
  public record Found(SymbolReader reader, boolean certain) {}

  /** The next preamble; empty at the end of the stream. */
  public Optional<Found> next() {
    while (window.reaches(next + size)) {
      window.release(next - 3L * preamble.length() * size);
      Candidate best = advance();
      if (best.share() > detector.threshold()) {
        for (int since = 0; since < blocks; since++) {
          Candidate later = advance();
          if (later.share() > best.share()) {
            best = later;
            since = -1;
          }
          window.release(best.start() - 2L * preamble.length() * size);
        }
        sawClearChirp |= best.share() > Math.max(1.5 * detector.threshold(), CLEAR_SHARE);
        Optional<Found> found =
            aligner.align(
                best.start(),
                blocks,
                best.delay() + ChirpDetector.CLUSTER / 2,
                detector.offset(best));
        if (found.isPresent()) {
          resumeAt(
              Math.max(
                  found.get().reader().place(preamble.chirps()),
                  best.start() + (long) blocks * size));
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** Whether a chirp has stood out clearly so far, with or without the right symbols after it. */
  public boolean sawClearChirp() {
    return sawClearChirp;
  }

  /** The place in the stream from which it goes on. */
  long place() {
    return next;
  }

  /** Goes on from this place in the stream, whose samples the window must still have. */
  public void resumeAt(long place) {
    next = place;
    detector.clear();
    window.release(next - 3L * preamble.length() * size);
  }

  private Candidate advance() {
    next += size;
    return detector.take(next - size);
  }
}
