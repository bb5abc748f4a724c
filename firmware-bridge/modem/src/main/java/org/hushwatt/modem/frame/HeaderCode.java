package org.hushwatt.modem.frame;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.hushwatt.modem.code.Interleaver;
import org.hushwatt.modem.code.LdpcCode;
import org.hushwatt.modem.code.LdpcDecoder;

/**
 * The header as QPSK on every sub-carrier, in an LDPC code of rate 1/3 or so. Each copy has its own
 * scrambling, so that the copies add up at the receiver and interference does not. For one thread.
 */
public final class HeaderCode {
  private static final double MOST_CERTAIN = 16;

  private final FrameLayout layout;
  private final LdpcCode code;
  private final LdpcDecoder decoder;
  private final byte[][] scrambling = new byte[FrameLayout.MAX_REPEATS][];

  public HeaderCode(FrameLayout layout) {
    this.layout = layout;
    code =
        new LdpcCode(
            2 * layout.subcarriers() * layout.headerSymbols(),
            FrameHeader.bits(layout.subcarriers()));
    decoder = new LdpcDecoder(code);
    Random random = new Random(0x68656164L);
    for (int copy = 0; copy < scrambling.length; copy++) {
      scrambling[copy] = new byte[code.length()];
      for (int i = 0; i < code.length(); i++) {
        scrambling[copy][i] = (byte) random.nextInt(2);
      }
    }
  }

  /** The symbols of one copy, with values of power 1. */
  public double[][] symbols(FrameHeader header, int copy) {
    byte[] bits = Interleaver.scatter(code.encode(header.toBits()), scrambling[copy]);
    double[][] symbols = new double[layout.headerSymbols()][2 * layout.subcarriers()];
    int at = 0;
    for (double[] symbol : symbols) {
      for (int i = 0; i < symbol.length; i++) {
        symbol[i] = (1 - 2 * bits[at++]) * Math.sqrt(0.5);
      }
    }
    return symbols;
  }

  /**
   * Decodes the copies that have been heard so far.
   *
   * @param matched their symbols in order, each value times the channel's conjugate over the noise
   */
  public Optional<FrameHeader> decode(List<double[]> matched) {
    double[] logRatios = new double[code.length()];
    int at = 0;
    for (double[] symbol : matched) {
      for (double value : symbol) {
        int bit = at % logRatios.length;
        logRatios[bit] += Math.sqrt(8) * value * (1 - 2 * scrambling[at++ / logRatios.length][bit]);
      }
    }
    float[] heard = new float[logRatios.length];
    for (int i = 0; i < heard.length; i++) {
      heard[i] = (float) Math.exp(Math.max(-MOST_CERTAIN, Math.min(MOST_CERTAIN, logRatios[i])));
    }
    float[] ordered = new float[heard.length];
    Interleaver.gather(heard, new byte[heard.length], ordered);
    return FrameHeader.parse(decoder.decode(ordered), layout.subcarriers());
  }
}
