package org.hushwatt.modem.receive;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The frames of one stream that are being decoded, which it gives to the listener in order. It
 * stands between the source and the search, so that no frame is held while the source waits.
 *
 * <p>The search goes on as if each frame were intact. But samples may be missing from a damaged
 * frame, so the next one can start within it. Then all later work is dropped, and {@link Damaged}
 * sends the search back, from wherever it is reading.
 */
final class PendingFrames implements AutoCloseable {
  private static final int FRAMES_PER_THREAD = 3;

  /** The search may always run so many samples ahead, since short frames come with gaps. */
  private static final int LEAST_LEAD = 1 << 20;

  /** The search must go on from within a frame that it has passed. */
  static final class Damaged extends RuntimeException {
    final long resumeAt;

    private Damaged(long resumeAt) {
      super(null, null, false, false);
      this.resumeAt = resumeAt;
    }
  }

  private record Frame(long place, long resumeAt, CompletableFuture<Reception> result) {}

  private final SampleSource source;
  private final Consumer<Reception> listener;
  private final Executor executor;
  private final SampleWindow window;
  private final int mostFrames;
  private final long mostLead;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private long samplesRead;

  /** How many frames may wait. It starts again after damage, so that little work is dropped. */
  private int depth;

  /**
   * The frames of a stream whose window keeps {@code history} samples before any that is needed.
   */
  PendingFrames(
      SampleSource source,
      Consumer<Reception> listener,
      Executor executor,
      int threads,
      int frameSamples,
      int history) {
    this.source = source;
    this.listener = listener;
    this.executor = executor;
    mostFrames = FRAMES_PER_THREAD * threads;
    mostLead = Math.max(LEAST_LEAD, (long) mostFrames * frameSamples);
    depth = mostFrames;
    window = new SampleWindow(this::read, history);
  }

  SampleWindow window() {
    return window;
  }

  /** Starts on the frame at this place. If it is damaged, the search goes on from resumeAt. */
  void add(long place, long resumeAt, Supplier<Reception> work) {
    frames.add(new Frame(place, resumeAt, CompletableFuture.supplyAsync(work, executor)));
    window.pin(frames.element().place());
    while (!frames.isEmpty() && (frames.size() >= depth || frames.element().result().isDone())) {
      deliver();
    }
  }

  /** Waits for every frame. */
  void finish() {
    while (!frames.isEmpty()) {
      deliver();
    }
  }

  /** Drops the frames that are left. */
  @Override
  public void close() {
    frames.forEach(frame -> frame.result().cancel(false));
    frames.clear();
  }

  private int read(float[] into, int at, int count) {
    while (!frames.isEmpty()) {
      Frame oldest = frames.element();
      if (oldest.result().isDone() || samplesRead - oldest.place() > mostLead) {
        deliver();
      } else if (source.isReady()) {
        break;
      } else {
        awaitBriefly(oldest);
      }
    }
    try {
      int taken = source.read(into, at, count);
      samplesRead += Math.max(0, taken);
      return taken;
    } catch (RuntimeException failure) {
      // The frames that came before the failure are still good.
      finish();
      throw failure;
    }
  }

  private void deliver() {
    Frame frame = frames.remove();
    Reception reception = resultOf(frame);
    listener.accept(reception);
    boolean damaged =
        reception instanceof Reception.Heard heard
            && (heard.outcome() == Reception.Outcome.DAMAGED
                || heard.outcome() == Reception.Outcome.CUT);
    if (damaged) {
      close();
    }
    window.pin(frames.isEmpty() ? Long.MAX_VALUE : frames.element().place());
    depth = damaged ? 1 : Math.min(mostFrames, depth + 1);
    if (damaged) {
      throw new Damaged(frame.resumeAt());
    }
  }

  private static Reception resultOf(Frame frame) {
    try {
      return frame.result().join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static void awaitBriefly(Frame frame) {
    try {
      frame.result().get(1, TimeUnit.MILLISECONDS);
    } catch (TimeoutException | ExecutionException e) {
      // The caller looks again, and meets a failure when it takes the result.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      resultOf(frame);
    }
  }
}
