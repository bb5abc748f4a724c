package org.hushwatt.modem.code;

import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/**
 * Turns a message into the bits that are sent: (message + hash of R, R, CRC), LDPC-coded,
 * interleaved and dithered. docs/secrecy-bound.md proves what that hides. For one thread.
 */
public final class WiretapEncoder {
  /**
   * One transmission.
   *
   * @param bits in the order of the air, one to a byte
   */
  public record Codeword(PublicSeed seed, byte[] bits) {}

  private final SecureRandom generator;
  private @Nullable LdpcCode code;

  public WiretapEncoder() {
    this(new SecureRandom());
  }

  public WiretapEncoder(SecureRandom generator) {
    this.generator = generator;
  }

  /**
   * Encodes a message, filled up with zeros. The seed and R are drawn here and nowhere else, so
   * both are fresh each time and no message can depend on them.
   *
   * @param context a digest of what the header says of the message, which the checksum then covers
   */
  public Codeword encode(CodeSize size, int context, byte[] message) {
    if (8L * message.length > size.secret()) {
      throw new IllegalArgumentException(message.length + " bytes do not fit in " + size);
    }
    PublicSeed seed = new PublicSeed(generator.nextLong(), generator.nextLong());
    byte[] randomness = new byte[(size.random() + 7) / 8];
    generator.nextBytes(randomness);
    byte[] diagonals = seed.diagonals(ToeplitzHash.diagonalBytes(size.secret(), size.random()));
    return new Codeword(
        seed, encode(size, context, message, randomness, diagonals, seed.dither(size.coded())));
  }

  /** The same with every choice given; for a fixed hash, it is affine in the rest. */
  byte[] encode(
      CodeSize size,
      int context,
      byte[] message,
      byte[] randomness,
      byte[] diagonals,
      byte[] dither) {
    int secret = size.secret();

    byte[] word = new byte[size.information()];
    Bits.unpack(randomness, word, secret, size.random());
    Bits.unpack(masked(size, message, word, diagonals), word, 0, secret);
    Bits.put(word, secret + size.random(), CodeSize.CHECKSUM, checksum(size, context, word));
    if (code == null || code.length() != size.coded() || code.information() != size.information()) {
      code = new LdpcCode(size.coded(), size.information());
    }
    return Interleaver.scatter(code.encode(word), dither);
  }

  /** The CRC of an information word, plus a public constant. So it is still affine in the word. */
  static long checksum(CodeSize size, int context, byte[] word) {
    return Bits.crc(word, size.secret() + size.random())
        ^ Integer.toUnsignedLong(context ^ size.random());
  }

  /** Packed bytes plus the hash of the R in an information word. Doing it twice undoes it. */
  static byte[] masked(CodeSize size, byte[] bytes, byte[] word, byte[] diagonals) {
    byte[] randomness = Bits.pack(word, size.secret(), size.random());
    byte[] masked = ToeplitzHash.multiply(diagonals, size.secret(), randomness, size.random());
    for (int i = 0; i < bytes.length; i++) {
      masked[i] ^= bytes[i];
    }
    return masked;
  }
}
