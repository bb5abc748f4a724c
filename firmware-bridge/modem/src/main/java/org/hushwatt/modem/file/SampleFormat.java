package org.hushwatt.modem.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** How a recording stores each sample's two parts. An integer's full scale stands for 1. */
public enum SampleFormat {
  CF32_LE(Float.BYTES, "cf32", "fc32", "cfile"),
  CI16_LE(Short.BYTES, "ci16", "cs16", "sc16"),
  CI8(Byte.BYTES, "ci8_le", "cs8", "sc8"),
  CU8(Byte.BYTES, "cu8_le");

  /** For a message. */
  public static final String NAMES = "cf32_le, ci16_le, ci8 or cu8";

  private final int partBytes;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> otherNames;

  SampleFormat(int partBytes, String... otherNames) {
    this.partBytes = partBytes;
    this.otherNames = List.of(otherNames);
  }

  /** The format with this name in SigMF, or in the radios' own tools. */
  public static Optional<SampleFormat> named(String name) {
    String lower = name.strip().toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(each -> each.toString().equals(lower) || each.otherNames.contains(lower))
        .findFirst();
  }

  /** The format that a file's ending names, or else floats. */
  public static SampleFormat byEnding(Path file) {
    String name = String.valueOf(file.getFileName());
    return named(name.substring(name.lastIndexOf('.') + 1)).orElse(CF32_LE);
  }

  /** Its name in SigMF. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The variance of Gaussian noise that bounds what {@link #encode} adds to a complex sample. By
   * Hoeffding's lemma, it is a quarter of a step's square for each part.
   */
  public double roundingVariance() {
    return this == CF32_LE ? 0 : 0.5 / fullScale() / fullScale();
  }

  int sampleBytes() {
    return 2 * partBytes;
  }

  /**
   * The bytes of a span of parts. Each is rounded up or down at random, so that its error has a
   * mean of 0 whatever the message. The leakage bound needs that.
   *
   * @throws IOException if one is beyond full scale, since clipping would void the bound
   */
  ByteBuffer encode(float[] parts, int from, int count, RandomGenerator random) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count * partBytes).order(ByteOrder.LITTLE_ENDIAN);
    if (this == CF32_LE) {
      bytes.asFloatBuffer().put(parts, from, count);
      return bytes;
    }
    ByteBuffer chances = ByteBuffer.allocate(count * Character.BYTES);
    random.nextBytes(chances.array());
    int full = fullScale();
    for (int i = from; i < from + count; i++) {
      int level = (int) Math.floor((double) parts[i] * full + (chances.getChar() + 0.5) / 65536);
      if (level < -full || level >= full) {
        throw new IOException(
            "by a rare chance a peak is beyond full scale; run the command again");
      }
      if (this == CI16_LE) {
        bytes.putShort((short) level);
      } else {
        bytes.put((byte) (this == CU8 ? level + full : level));
      }
    }
    return bytes.flip();
  }

  /** A stream in this format, as one of {@code cf32_le}. */
  InputStream asFloats(InputStream in) {
    return this == CF32_LE ? in : new Widened(in);
  }

  private int fullScale() {
    return 1 << (Byte.SIZE * partBytes - 1);
  }

  private final class Widened extends InputStream {
    private static final int PARTS = 1 << 14;

    private final InputStream in;
    private final ByteBuffer floats =
        ByteBuffer.allocate(PARTS * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN).limit(0);

    Widened(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      return refill() ? floats.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int at, int most) throws IOException {
      if (!refill()) {
        return -1;
      }
      int count = Math.min(most, floats.remaining());
      floats.get(into, at, count);
      return count;
    }

    private boolean refill() throws IOException {
      if (!floats.hasRemaining()) {
        ByteBuffer raw =
            ByteBuffer.wrap(in.readNBytes(PARTS * partBytes)).order(ByteOrder.LITTLE_ENDIAN);
        float step = 1f / fullScale();
        int topBit = SampleFormat.this == CU8 ? 0x80 : 0;
        floats.clear();
        while (raw.remaining() >= partBytes) {
          floats.putFloat(step * (partBytes == 1 ? (byte) (raw.get() ^ topBit) : raw.getShort()));
        }
        // An odd byte is passed on, so that the reader sees a sample cut short.
        floats.put(raw).flip();
      }
      return floats.hasRemaining();
    }
  }
}
