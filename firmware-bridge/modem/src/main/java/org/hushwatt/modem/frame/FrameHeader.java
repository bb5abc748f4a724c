package org.hushwatt.modem.frame;

import java.util.Optional;
import java.util.stream.IntStream;
import org.hushwatt.modem.code.Bits;
import org.hushwatt.modem.code.CodeSize;
import org.hushwatt.modem.code.PublicSeed;
import org.hushwatt.modem.ofdm.Pam;

/**
 * All that a receiver needs to decode a frame. Nothing in it is secret.
 *
 * @param repeats how many times it is sent
 * @param symbols the data symbols of the sender's layout
 * @param power of all sub-carriers together, to a hundredth of a dB
 * @param loading the bits in each real dimension of each sub-carrier; all 0 in a probe
 */
public record FrameHeader(
    int repeats,
    int symbols,
    double power,
    int informationBits,
    int randomBits,
    PublicSeed seed,
    Segment segment,
    byte[] loading) {
  private static final int VERSION = 1;
  private static final int LOADING_BITS = 3;
  private static final int POWER_ZERO = 1 << 15;

  /** Version, repeats less 1, symbols, power, k, r, the seed's halves, and the segment. */
  private static final int[] WIDTHS = {
    4, 3, 14, 16, 24, 24, 64, 64, Segment.STREAM_BITS, 32, 21, 32
  };

  private static final int FIXED_BITS = IntStream.of(WIDTHS).sum();

  /** The length of a header with its checksum. */
  static int bits(int subcarriers) {
    return FIXED_BITS + LOADING_BITS * subcarriers + CodeSize.CHECKSUM;
  }

  /** Whether the frame ends after its header, and serves only to measure the channel. */
  public boolean isProbe() {
    return informationBits == 0;
  }

  /** The sizes of the frame's codeword. */
  public CodeSize size(FrameLayout layout) {
    return new CodeSize(
        FramePlan.codedBits(loading, layout.dataSymbols(repeats)), informationBits, randomBits);
  }

  /**
   * Whether a sender with this layout could have written it. The checksum does not stop a forger.
   */
  public boolean fits(FrameLayout layout) {
    for (byte bits : loading) {
      if (bits > Pam.MAX_BITS) {
        return false;
      }
    }
    if (symbols != layout.symbols()) {
      return false;
    }
    CodeSize size = size(layout);
    return isProbe()
        || (size.information() <= FramePlan.HIGHEST_RATE * size.coded()
            && size.information() >= FramePlan.LOWEST_RATE * size.coded()
            && randomBits > 0
            && size.secret() >= Math.max(8, 8 * segment.length())
            && segment.end() <= segment.total());
  }

  byte[] toBits() {
    long level =
        Math.max(
            0, Math.min(2 * POWER_ZERO - 1, Math.round(1000 * Math.log10(power)) + POWER_ZERO));
    long[] fields = {
      VERSION,
      repeats - 1,
      symbols,
      level,
      informationBits,
      randomBits,
      seed.high(),
      seed.low(),
      segment.stream(),
      segment.offset(),
      segment.length(),
      segment.total()
    };
    byte[] bits = new byte[bits(loading.length)];
    int at = 0;
    for (int i = 0; i < fields.length; at += WIDTHS[i++]) {
      Bits.put(bits, at, WIDTHS[i], fields[i]);
    }
    for (int i = 0; i < loading.length; i++, at += LOADING_BITS) {
      Bits.put(bits, at, LOADING_BITS, loading[i]);
    }
    Bits.put(bits, at, CodeSize.CHECKSUM, Bits.crc(bits, at));
    return bits;
  }

  /** The header in these bits, if its checksum holds and its version is known. */
  static Optional<FrameHeader> parse(byte[] bits, int subcarriers) {
    int checked = bits(subcarriers) - CodeSize.CHECKSUM;
    long[] fields = new long[WIDTHS.length];
    int at = 0;
    for (int i = 0; i < fields.length; at += WIDTHS[i++]) {
      fields[i] = Bits.get(bits, at, WIDTHS[i]);
    }
    if (Bits.crc(bits, checked) != Bits.get(bits, checked, CodeSize.CHECKSUM)
        || fields[0] != VERSION) {
      return Optional.empty();
    }
    byte[] loading = new byte[subcarriers];
    for (int i = 0; i < subcarriers; i++, at += LOADING_BITS) {
      loading[i] = (byte) Bits.get(bits, at, LOADING_BITS);
    }
    return Optional.of(
        new FrameHeader(
            (int) fields[1] + 1,
            (int) fields[2],
            Math.pow(10, (fields[3] - POWER_ZERO) / 1000.0),
            (int) fields[4],
            (int) fields[5],
            new PublicSeed(fields[6], fields[7]),
            new Segment((int) fields[8], fields[9], (int) fields[10], fields[11]),
            loading));
  }
}
