package org.hushwatt.modem.receive;

import java.nio.FloatBuffer;

/** A stream of complex samples, all finite. */
@FunctionalInterface
public interface SampleSource {
  /**
   * Waits for at least one sample, and writes up to {@code count} from sample {@code at} on.
   *
   * @return how many, or -1 at the end of the stream
   */
  int read(float[] into, int at, int count);

  /** The samples in an array. */
  static SampleSource of(float[] samples) {
    FloatBuffer rest = FloatBuffer.wrap(samples);
    return (into, at, count) -> {
      int taken = Math.min(count, rest.remaining() / 2);
      rest.get(into, 2 * at, 2 * taken);
      return taken == 0 ? -1 : taken;
    };
  }
}
