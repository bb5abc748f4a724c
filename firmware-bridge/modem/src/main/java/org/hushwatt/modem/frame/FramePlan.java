package org.hushwatt.modem.frame;

import java.util.stream.DoubleStream;
import org.hushwatt.modem.code.CodeSize;
import org.hushwatt.modem.code.LeakageBound;
import org.hushwatt.modem.ofdm.Pam;

/**
 * What one frame can carry at given powers, and how much of it is secret.
 *
 * @param powers as they will be sent: those asked for, less any sub-carrier too weak to use
 * @param loading the bits in each real dimension of each sub-carrier
 * @param repeats of the header
 */
public record FramePlan(
    Verdict verdict,
    double[] powers,
    byte[] loading,
    int repeats,
    int dataSymbols,
    CodeSize size,
    LeakageBound bound) {
  /** Whether the frame is sent, or why not. */
  public enum Verdict {
    SEND,
    NO_POWER,
    TOO_WEAK,
    NO_ROOM
  }

  static final double HIGHEST_RATE = 0.9;
  static final double LOWEST_RATE = 0.01;

  private static final double WEAKEST_SUBCARRIER = 0.1;

  /**
   * Plans a frame. Gains are signal-to-noise ratios at a power of 1.
   *
   * @param eavesdropper her gains with the prefix and any margin, as {@code EavesdropperGains} has
   *     them
   */
  public static FramePlan of(
      FrameLayout layout, double[] asked, double[] receiver, double[] eavesdropper) {
    return of(layout, asked, receiver, eavesdropper, 0);
  }

  /** The same for samples whose rounding she hears with this ratio to her noise. */
  public static FramePlan of(
      FrameLayout layout,
      double[] asked,
      double[] receiver,
      double[] eavesdropper,
      double rounding) {
    int count = layout.subcarriers();
    double[] powers = new double[count];
    byte[] loading = new byte[count];
    for (int i = 0; i < count; i++) {
      double snr = asked[i] * receiver[i];
      if (snr >= WEAKEST_SUBCARRIER) {
        powers[i] = asked[i];
        // m = round(log2(1 + s) / 2 + 1/2)
        loading[i] = (byte) Math.min(Pam.MAX_BITS, 1 + (int) (Math.log1p(snr) / Math.log(4)));
      }
    }
    int needed = DecodingLimits.headerRepeats(layout, DoubleStream.of(powers).sum(), receiver);
    int repeats = Math.min(needed, FrameLayout.MAX_REPEATS);
    int symbols = layout.dataSymbols(repeats);
    int coded = codedBits(loading, symbols);
    double decodable =
        coded == 0 ? 0 : DecodingLimits.bits(layout, repeats, loading, powers, receiver);
    LeakageBound bound =
        LeakageBound.of(symbols, powers, eavesdropper)
            .withRounding((double) symbols * layout.numerology().symbolSamples(), rounding);
    CodeSize size =
        new CodeSize(coded, (int) Math.min(HIGHEST_RATE * coded, decodable), bound.randomBits());
    Verdict verdict;
    if (!(DoubleStream.of(asked).sum() > 0)) {
      verdict = Verdict.NO_POWER;
    } else if (needed > repeats || coded == 0 || size.information() < LOWEST_RATE * coded) {
      verdict = Verdict.TOO_WEAK;
    } else {
      verdict = size.secret() < Byte.SIZE ? Verdict.NO_ROOM : Verdict.SEND;
    }
    return new FramePlan(verdict, powers, loading, repeats, symbols, size, bound);
  }

  /** The message's bits; 0 if the frame is not sent. */
  public int secretBits() {
    return verdict == Verdict.SEND ? size.secret() : 0;
  }

  /** The whole bytes that the frame carries. */
  public int secretBytes() {
    return secretBits() / Byte.SIZE;
  }

  public double totalPower() {
    return DoubleStream.of(powers).sum();
  }

  static int codedBits(byte[] loading, int symbols) {
    int bits = 0;
    for (byte each : loading) {
      bits += each;
    }
    return 2 * symbols * bits;
  }
}
