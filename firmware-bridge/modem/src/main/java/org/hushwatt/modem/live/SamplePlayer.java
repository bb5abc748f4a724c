package org.hushwatt.modem.live;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Streams samples to a flowgraph at their rate: bursts as they come, and zeros between them. */
public final class SamplePlayer implements Air, AutoCloseable {
  private static final double SILENCE_SECONDS = 0.005;

  /** The stream runs so far ahead of the clock, so that the flowgraph never runs dry. */
  private static final long LEAD_NANOS = 50_000_000;

  /** A flowgraph that has taken nothing for this long has hung. */
  private static final long STALL_NANOS = 2_000_000_000L;

  private final SamplePort port;
  private final double sampleRate;
  private final AtomicReference<float @Nullable []> next = new AtomicReference<>();
  private final AtomicLong silentSamples = new AtomicLong();
  private volatile boolean connected;
  private volatile long stalledAt;

  /** Starts serving, and takes over closing the port. */
  public SamplePlayer(SamplePort port, double sampleRate) {
    this.port = port;
    this.sampleRate = sampleRate;
    Thread writer = new Thread(() -> port.serve(this::stream), "samples");
    writer.setDaemon(true);
    writer.start();
  }

  @Override
  public boolean isPlaying() {
    return connected && System.nanoTime() - stalledAt < 0;
  }

  @Override
  public boolean isReady() {
    return isPlaying() && next.get() == null;
  }

  @Override
  public void play(float[] samples) {
    next.set(samples);
  }

  @Override
  public double sampleRate() {
    return sampleRate;
  }

  /** Whether nothing is left to play, and so much silence has pushed the last burst through. */
  public boolean isDrained(long samples) {
    return !isPlaying() || (next.get() == null && silentSamples.get() >= samples);
  }

  private void stream(Socket socket) throws IOException {
    OutputStream out = socket.getOutputStream();
    float[] silence = new float[2 * (int) Math.ceil(SILENCE_SECONDS * sampleRate)];
    long playedUntil = System.nanoTime();
    // A burst that waited for this connection was planned for a channel that is long gone.
    next.set(null);
    stalledAt = playedUntil + STALL_NANOS;
    connected = true;
    try {
      while (true) {
        long early = playedUntil - LEAD_NANOS - System.nanoTime();
        if (early > 0) {
          LockSupport.parkNanos(early);
          continue;
        }
        float[] burst = next.get();
        if (burst != null) {
          silentSamples.set(0);
          next.set(null);
        }
        float[] samples = burst == null ? silence : burst;
        ByteBuffer bytes =
            ByteBuffer.allocate(samples.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(samples);
        // Time that was lost to a slow flowgraph is not made up.
        playedUntil +=
            Math.max(0, System.nanoTime() - playedUntil)
                + (long) (0.5e9 * samples.length / sampleRate);
        stalledAt = playedUntil + STALL_NANOS;
        out.write(bytes.array());
        silentSamples.addAndGet(burst == null ? samples.length / 2 : 0);
      }
    } finally {
      connected = false;
    }
  }

  @Override
  public void close() {
    port.close();
  }
}
