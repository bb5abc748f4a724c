package org.hushwatt.modem.receive;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.hushwatt.modem.frame.FrameHeader;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Pam;

/**
 * Finds and decodes the frames in a stream. The calling thread reads the source, finds the headers
 * and tells the listener, and other threads decode the bodies. What the listener hears, and in what
 * order, does not depend on their number. For one calling thread.
 */
public final class FrameReceiver {
  /** A probe is too short to show a DC offset well, so that is measured over so many symbols. */
  private static final int PROBE_SPAN = 128;

  /** A frame's last symbol is waited for as if the sample clocks differed by this share. */
  private static final double CLOCK_ERROR = 1e-4;

  /** A thread's memory for each coded bit, and for each sample of the frames that wait for it. */
  private static final int BYTES_PER_BIT = 36;

  private static final int BYTES_PER_SAMPLE = 128;

  private final FrameLayout layout;
  private final int threads;
  private final Executor executor;
  private final HeaderReader headers;
  private final Queue<FrameDecoder> idle = new ConcurrentLinkedQueue<>();

  /** A receiver with a thread for each core, or as many as half the heap has room for. */
  public FrameReceiver(FrameLayout layout) {
    this(layout, mostThreads(layout));
  }

  /** A receiver that decodes on so many threads. With 1, that is the calling thread. */
  public FrameReceiver(FrameLayout layout, int threads) {
    this.layout = layout;
    this.threads = threads;
    executor = threads == 1 ? Runnable::run : pool(threads);
    headers = new HeaderReader(layout);
  }

  /** Reads the stream to its end, and tells the listener of each frame as it comes. */
  public void receive(SampleSource source, Consumer<Reception> listener) {
    try (PendingFrames pending =
        new PendingFrames(source, listener, executor, threads, layout.samples(), probeSpan())) {
      PreambleSearch search = new PreambleSearch(layout.preamble(), pending.window());
      while (true) {
        try {
          for (var found = search.next(); found.isPresent(); found = search.next()) {
            take(found.get(), search, pending);
          }
          pending.finish();
          return;
        } catch (PendingFrames.Damaged damaged) {
          search.resumeAt(damaged.resumeAt);
        }
      }
    }
  }

  private void take(PreambleSearch.Found found, PreambleSearch search, PendingFrames pending) {
    SymbolReader reader = found.reader();
    long place = Math.max(0, reader.place(0) - Numerology.PREFIX / 2);
    reader.removeConstant(reader.place(0), reader.end(layout.headerStart(1) - 1));
    FrameHeader header = headers.find(reader).orElse(null);
    long resumeAt = search.place();
    if (header != null && header.symbols() != layout.symbols()) {
      pending.add(place, resumeAt, () -> new Reception.OtherLength(place, header.symbols()));
    } else if (header == null || !header.fits(layout)) {
      if (found.certain()) {
        pending.add(place, resumeAt, () -> new Reception.Unreadable(place));
      }
    } else {
      int last = (header.isProbe() ? layout.headerStart(header.repeats()) : layout.length()) - 1;
      long end = reader.end(last) + (long) (CLOCK_ERROR * (reader.end(last) - place));
      long from = header.isProbe() ? end - probeSpan() : reader.place(0);
      SymbolReader own = reader.detached(Math.min(from, place), end);
      boolean whole = pending.window().reaches(reader.place(last));
      if (!header.isProbe()) {
        search.resumeAt(reader.place(last));
      }
      pending.add(
          place,
          resumeAt,
          () -> {
            own.removeConstant(from, end);
            FrameDecoder decoder =
                Optional.ofNullable(idle.poll()).orElseGet(() -> new FrameDecoder(layout));
            Reception heard = decoder.decode(place, header, own, whole);
            idle.add(decoder);
            return heard;
          });
    }
  }

  private int probeSpan() {
    return PROBE_SPAN * layout.numerology().symbolSamples();
  }

  private static int mostThreads(FrameLayout layout) {
    long bits = 2L * Pam.MAX_BITS * layout.subcarriers() * layout.symbols();
    long each = BYTES_PER_BIT * bits + (long) BYTES_PER_SAMPLE * layout.samples();
    Runtime runtime = Runtime.getRuntime();
    return (int)
        Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / 2 / each));
  }

  /** Its threads end when they are idle, so a receiver needs no closing. */
  private static Executor pool(int threads) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread thread = new Thread(task, "frame decoder");
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }
}
