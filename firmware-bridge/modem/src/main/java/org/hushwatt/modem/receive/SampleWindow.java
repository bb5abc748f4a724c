package org.hushwatt.modem.receive;

import java.util.Arrays;

/**
 * The part of a stream that is still needed, addressed by place in the stream. It reads on as far
 * as it is asked, and gives zeros outside the stream.
 */
public final class SampleWindow {
  private static final int LEAST_READ = 8192;

  private final SampleSource source;
  private final int history;
  private float[] held = new float[0];
  private long first;
  private long end;
  private long needed;
  private long pinned = Long.MAX_VALUE;
  private boolean ended;

  public SampleWindow(SampleSource source) {
    this(source, 0);
  }

  /** A window that keeps so many samples before any that is needed. */
  SampleWindow(SampleSource source, int history) {
    this.source = source;
    this.history = history;
  }

  /** Whether the stream has this many samples. It waits until that is known. */
  public boolean reaches(long length) {
    while (end < length && !ended) {
      if (held.length / 2 - (end - first) < LEAST_READ) {
        makeRoom();
      }
      int used = (int) (end - first);
      int count =
          source.read(
              held,
              used,
              (int) Math.min(held.length / 2 - used, Math.max(LEAST_READ, length - end)));
      ended = count < 0;
      end += Math.max(0, count);
    }
    return end >= length;
  }

  /** Fills an array with the samples from this place on. */
  void copy(long from, double[] into) {
    int count = into.length / 2;
    reaches(from + count);
    int skipped = (int) Math.min(count, Math.max(0, first - from));
    int present = (int) Math.max(skipped, Math.min(count, end - from));
    Arrays.fill(into, 0, 2 * skipped, 0);
    int offset = (int) (2 * (from - first));
    for (int i = 2 * skipped; i < 2 * present; i++) {
      into[i] = held[offset + i];
    }
    Arrays.fill(into, 2 * present, into.length, 0);
  }

  /** The mean of the samples in a span, as its real and imaginary part, and their mean square. */
  double[] moments(long from, long to) {
    reaches(to);
    int start = (int) (Math.max(from, first) - first);
    int stop = (int) (Math.min(to, end) - first);
    double re = 0;
    double im = 0;
    double square = 0;
    for (int i = 2 * start; i < 2 * stop; i += 2) {
      re += held[i];
      im += held[i + 1];
      square += (double) held[i] * held[i] + (double) held[i + 1] * held[i + 1];
    }
    int count = Math.max(1, stop - start);
    return new double[] {re / count, im / count, square / count};
  }

  /** A copy of a span, for another thread. Its stream has nothing else. */
  SampleWindow excerpt(long from, long to) {
    reaches(to);
    SampleWindow part = new SampleWindow((into, at, count) -> -1);
    part.end = Math.max(first, Math.min(to, end));
    part.first = Math.min(part.end, Math.max(from, first));
    part.held =
        Arrays.copyOfRange(held, (int) (2 * (part.first - first)), (int) (2 * (part.end - first)));
    part.ended = true;
    return part;
  }

  /** Says that no sample before this place is needed, unless it is pinned. */
  void release(long before) {
    needed = before;
  }

  /** Keeps the samples from this place on, until another is pinned. */
  void pin(long from) {
    pinned = from;
  }

  private void makeRoom() {
    long keptFrom = Math.min(end, Math.max(first, Math.min(needed, pinned) - history));
    int kept = (int) (2 * (end - keptFrom));
    float[] target =
        kept >= held.length / 2 ? new float[Math.max(8 * LEAST_READ, 2 * held.length)] : held;
    System.arraycopy(held, (int) (2 * (keptFrom - first)), target, 0, kept);
    held = target;
    first = keptFrom;
  }
}
