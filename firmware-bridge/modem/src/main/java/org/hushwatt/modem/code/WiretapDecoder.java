package org.hushwatt.modem.code;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Undoes {@link WiretapEncoder}, with nothing but what is public. For one thread. */
public final class WiretapDecoder {
  /**
   * The decoder's best guess at a message.
   *
   * @param intact whether the checksum holds; if not, the bytes are no message
   */
  public record Decoded(byte[] bytes, boolean intact) {}

  private @Nullable LdpcDecoder decoder;
  private float[] ordered = new float[0];

  /**
   * Decodes the first {@code bytes} of a message.
   *
   * @param ratios P(0) / P(1) of each bit, in the order of the air
   */
  public Decoded decode(CodeSize size, int context, PublicSeed seed, float[] ratios, int bytes) {
    if (decoder == null) {
      decoder = new LdpcDecoder(new LdpcCode(size.coded(), size.information()));
    } else if (decoder.code().length() != size.coded()
        || decoder.code().information() != size.information()) {
      decoder.use(new LdpcCode(size.coded(), size.information()));
    }
    if (ordered.length < size.coded()) {
      ordered = new float[size.coded()];
    }
    Interleaver.gather(ratios, seed.dither(size.coded()), ordered);
    byte[] word = decoder.decode(ordered, guess -> checksumHolds(size, context, guess));
    byte[] diagonals = seed.diagonals(ToeplitzHash.diagonalBytes(size.secret(), size.random()));
    byte[] message = WiretapEncoder.masked(size, Bits.pack(word, 0, 8 * bytes), word, diagonals);
    return new Decoded(Arrays.copyOf(message, bytes), checksumHolds(size, context, word));
  }

  private static boolean checksumHolds(CodeSize size, int context, byte[] word) {
    return WiretapEncoder.checksum(size, context, word)
        == Bits.get(word, size.secret() + size.random(), CodeSize.CHECKSUM);
  }
}
