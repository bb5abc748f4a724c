package org.hushwatt.modem.code;

/**
 * The sizes of a wiretap codeword, in bits.
 *
 * @param coded n, what is sent
 * @param information k, what the receiver can decode
 * @param random r, the fresh randomness that covers all that the eavesdropper hears
 */
public record CodeSize(int coded, int information, int random) {
  public static final int CHECKSUM = 32;

  /** l, what is left for the message. It may be negative. */
  public int secret() {
    return information - CHECKSUM - random;
  }
}
