package org.hushwatt.modem.code;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The 128 bits in a frame's header that its hash and its dither are expanded from, by AES-CTR. */
public record PublicSeed(long high, long low) {
  /** The Toeplitz matrix's diagonals. */
  byte[] diagonals(int bytes) {
    return expand(0, bytes);
  }

  /** The dither, one bit to a byte. */
  byte[] dither(int bits) {
    byte[] dither = new byte[bits];
    Bits.unpack(expand(1, (bits + 7) / 8), dither, 0, bits);
    return dither;
  }

  private byte[] expand(long purpose, int bytes) {
    try {
      Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
      cipher.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(ByteBuffer.allocate(16).putLong(high).putLong(low).array(), "AES"),
          new IvParameterSpec(ByteBuffer.allocate(16).putLong(purpose).array()));
      return cipher.doFinal(new byte[bytes]);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this JDK has no AES in counter mode", e);
    }
  }
}
