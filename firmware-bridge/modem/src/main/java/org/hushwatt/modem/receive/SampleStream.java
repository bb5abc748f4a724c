package org.hushwatt.modem.receive;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/**
 * Reads {@code cf32_le} samples from bytes. A sample that is no finite number becomes 0, and what
 * was odd is counted, so that a failure can be explained.
 */
public final class SampleStream implements SampleSource {
  private static final int SAMPLE_BYTES = 2 * Float.BYTES;

  /** No radio gives parts outside this range, but integers that are read as floats do. */
  private static final float LEAST = 1e-30f;

  private static final float MOST = 1e30f;

  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
  private long samples;
  private long notFinite;
  private long firstNotFinite;
  private long lastNotFinite;
  private long outOfRange;
  private long zeros;

  public SampleStream(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(float[] into, int at, int count) {
    int wanted = (int) Math.min(bytes.capacity(), (long) count * SAMPLE_BYTES);
    try {
      while (bytes.position() < SAMPLE_BYTES) {
        int got = in.read(bytes.array(), bytes.position(), wanted - bytes.position());
        if (got < 0) {
          return -1;
        }
        bytes.position(bytes.position() + got);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int taken = bytes.position() / SAMPLE_BYTES;
    bytes.flip().asFloatBuffer().get(into, 2 * at, 2 * taken);
    bytes.position(taken * SAMPLE_BYTES).compact();
    for (int i = 2 * at; i < 2 * (at + taken); i += 2) {
      float size = Math.abs(into[i]) + Math.abs(into[i + 1]);
      if (!(size >= LEAST && size <= MOST)) {
        tally(size, samples + i / 2 - at);
        into[i] = 0;
        into[i + 1] = 0;
      }
    }
    samples += taken;
    return taken;
  }

  @Override
  public boolean isReady() {
    try {
      return bytes.position() + in.available() >= SAMPLE_BYTES;
    } catch (IOException unknown) {
      return false;
    }
  }

  /** How many have been read. */
  public long samples() {
    return samples;
  }

  /** Whether the stream ended within a sample. */
  public boolean isRagged() {
    return bytes.position() > 0;
  }

  public boolean isSilent() {
    return zeros == samples;
  }

  /** Whether so many values are absurdly large or small that the bytes are hardly floats. */
  public boolean looksLikeAnotherFormat() {
    return outOfRange > (samples - zeros) / 50;
  }

  /** What to say of samples that were NaN or infinite, if there were any. */
  public Optional<String> notFinite() {
    return notFinite == 0
        ? Optional.empty()
        : Optional.of(
            "%d of %d samples are NaN or infinite, the first at sample %d"
                .formatted(notFinite, samples, firstNotFinite));
  }

  /** The same, unless they all lie on one side of this span. */
  public Optional<String> notFiniteWithin(long from, long to) {
    return notFinite().filter(text -> firstNotFinite < to && lastNotFinite >= from);
  }

  private void tally(float size, long place) {
    if (size == 0) {
      zeros++;
    } else if (Float.isFinite(size)) {
      outOfRange++;
    } else {
      firstNotFinite = notFinite++ == 0 ? place : firstNotFinite;
      lastNotFinite = place;
    }
  }
}
