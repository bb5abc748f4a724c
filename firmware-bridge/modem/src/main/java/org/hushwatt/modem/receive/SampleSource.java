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

  /**
   * Whether {@link #read} would not wait for samples to be made. Only then does a receiver read on
   * while it decodes, which lets it use several cores.
   */
  default boolean isReady() {
    return false;
  }

  /** The same samples, always ready, for a reader that is in no hurry for any one frame. */
  static SampleSource recorded(SampleSource source) {
    return new SampleSource() {
      @Override
      public int read(float[] into, int at, int count) {
        return source.read(into, at, count);
      }

      @Override
      public boolean isReady() {
        return true;
      }
    };
  }

  /** The samples in an array. */
  static SampleSource of(float[] samples) {
    FloatBuffer rest = FloatBuffer.wrap(samples);
    return recorded(
        (into, at, count) -> {
          int taken = Math.min(count, rest.remaining() / 2);
          rest.get(into, 2 * at, 2 * taken);
          return taken == 0 ? -1 : taken;
        });
  }
}
