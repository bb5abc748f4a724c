package org.hushwatt.modem.frame;

import java.util.Arrays;
import java.util.Random;
import org.hushwatt.modem.ofdm.BurstPreamble;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;

/**
 * Where things are in a frame, counted in symbols. Every frame has the same length:
 *
 * <pre>preamble, (header, reference) × repeats, (training, up to 16 data) × …, training</pre>
 *
 * <p>A weak frame repeats its header, at the cost of data symbols.
 */
public final class FrameLayout {
  public static final int MIN_SYMBOLS = 16;
  public static final int MAX_SYMBOLS = 10_000;

  /** Limits symbols times sub-carriers, and so a frame's memory. */
  public static final int MAX_CELLS = 1 << 20;

  public static final int MAX_REPEATS = 8;

  private static final int DATA_PER_TRAINING = 16;
  private static final double HEADER_RATE = 0.35;
  private static final int KNOWN_SYMBOLS = 61;

  private final Numerology numerology;
  private final int symbols;
  private final BurstPreamble preamble;
  private final int headerSymbols;
  private final double[][] known = new double[KNOWN_SYMBOLS][];

  /** The layout with so many data symbols in a frame that sends its header once. */
  public FrameLayout(Numerology numerology, int symbols) {
    if (symbols < MIN_SYMBOLS || symbols > mostSymbols(numerology)) {
      throw new IllegalArgumentException(symbols + " data symbols");
    }
    this.numerology = numerology;
    this.symbols = symbols;
    preamble = BurstPreamble.ofFrame(numerology);
    int subcarriers = numerology.subcarriers();
    headerSymbols = headerSymbols(subcarriers);
    Random random = new Random(0x747261696eL);
    Arrays.setAll(known, i -> Tones.known(subcarriers, random));
  }

  public static int mostSymbols(Numerology numerology) {
    return Math.min(MAX_SYMBOLS, MAX_CELLS / numerology.subcarriers());
  }

  /** The most data symbols of a frame that has at most so many samples; 0 if none is that short. */
  public static int symbolsWithin(Numerology numerology, double samples) {
    double body =
        samples / numerology.symbolSamples()
            - BurstPreamble.ofFrame(numerology).length()
            - headerSymbols(numerology.subcarriers())
            - 1;
    int symbols = Math.min(mostSymbols(numerology), dataSymbolsIn((int) body));
    return symbols < MIN_SYMBOLS ? 0 : symbols;
  }

  public Numerology numerology() {
    return numerology;
  }

  public int subcarriers() {
    return numerology.subcarriers();
  }

  /** The data symbols of a frame that sends its header once. */
  public int symbols() {
    return symbols;
  }

  public BurstPreamble preamble() {
    return preamble;
  }

  /** The symbols of one copy of the header, without the reference symbol after it. */
  public int headerSymbols() {
    return headerSymbols;
  }

  /** Where copy number {@code copy} of the header starts; after the last copy, the body does. */
  public int headerStart(int copy) {
    return preamble.length() + copy * (headerSymbols + 1);
  }

  /** All symbols of a frame. */
  public int length() {
    return headerStart(1) + symbols + (symbols + DATA_PER_TRAINING - 1) / DATA_PER_TRAINING + 1;
  }

  /** All samples of a frame. */
  public int samples() {
    return length() * numerology.symbolSamples();
  }

  /** The data symbols that are left when the header is sent so many times; 0 if none. */
  public int dataSymbols(int repeats) {
    return dataSymbolsIn(length() - headerStart(repeats));
  }

  public int trainingSymbols(int repeats) {
    return length() - headerStart(repeats) - dataSymbols(repeats);
  }

  /** Whether this symbol of the frame's body is for training, and not for data. */
  public boolean isTraining(int index, int repeats) {
    return (index - headerStart(repeats)) % (DATA_PER_TRAINING + 1) == 0 || index == length() - 1;
  }

  /** The values of a reference or training symbol at this place; not to be changed. */
  public double[] known(int index) {
    return known[index % KNOWN_SYMBOLS];
  }

  private static int headerSymbols(int subcarriers) {
    return (int) Math.ceil(FrameHeader.bits(subcarriers) / HEADER_RATE / (2 * subcarriers));
  }

  private static int dataSymbolsIn(int body) {
    return body < 2 ? 0 : body - 2 - (body - 2) / (DATA_PER_TRAINING + 1);
  }
}
