package org.hushwatt.modem.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.Pam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Works out the eavesdropper's exact total variation between two messages for tiny codes, over
 * every Toeplitz matrix and every dither, with the product's own hash, interleaver and PAM.
 */
class ExactLeakageTest {
  /** Her output is cut into so many cells in each dimension where it is summed exactly. */
  private static final int CELLS = 10;

  @ParameterizedTest(name = "{0} at a ratio of {1}")
  @CsvSource({"identity, 0.02", "identity, 0.2", "parity, 0.05", "accumulate, 0.05", "pam4, 0.2"})
  void theBoundIsAboveTheExactLeakage(String name, double snr) {
    int length = name.equals("identity") ? 4 : name.equals("pam4") ? 6 : 5;
    int bits = name.equals("pam4") ? 2 : 1;
    int random = name.equals("pam4") ? 4 : name.equals("accumulate") ? 2 : 3;
    UnaryOperator<byte[]> code =
        switch (name) {
          case "parity" ->
              word ->
                  new byte[] {
                    word[0],
                    word[1],
                    word[2],
                    word[3],
                    (byte) (word[0] ^ word[1] ^ word[2] ^ word[3])
                  };
          case "accumulate" -> new LdpcCode(length, random + 1)::encode;
          default -> word -> Arrays.copyOf(word, length);
        };
    double exact = leakage(code, length, random, bits, snr, true);
    assertThat(exact).isPositive().isLessThan(bound(length / bits, snr, random));
    assertThat(bound(length / bits, snr, random)).as("a bound that says something").isLessThan(0.7);
  }

  @Test
  void aRepetitionCodeIsWithinTheBoundAndLeaksMoreWithoutItsDither() {
    UnaryOperator<byte[]> twice = word -> new byte[] {word[0], word[1], word[0], word[1]};
    assertThat(leakage(twice, 4, 1, 1, 0.05, true)).isLessThan(bound(4, 0.05, 1));

    // Padding that is not dithered keeps 4-PAM at its outer levels, which the proof does not cover.
    UnaryOperator<byte[]> padded = word -> new byte[] {0, word[0], 0, word[1], 0, word[0]};
    double dithered = leakage(padded, 6, 1, 2, 0.1, true);
    assertThat(dithered).isLessThan(bound(3, 0.1, 1));
    assertThat(leakage(padded, 6, 1, 2, 0.1, false)).isGreaterThan(1.3 * dithered);
  }

  /** The least bound over the order. A real dimension is half of a complex symbol. */
  private static double bound(int dimensions, double snr, int random) {
    return DoubleStream.iterate(1.05, order -> order <= 2.001, order -> order + 0.05)
        .map(
            order -> {
              LeakageBound complex =
                  LeakageBound.atOrder(order, dimensions, new double[] {1}, new double[] {snr});
              return Math.pow(
                  2, new LeakageBound(order, complex.information() / 2).log2Distance(random));
            })
        .min()
        .orElseThrow();
  }

  /** The mean over seeds of the total variation between the messages 0 and 1. */
  private static double leakage(
      UnaryOperator<byte[]> code, int length, int random, int bits, double snr, boolean dithered) {
    double[][] views = new double[1 << length][];
    Arrays.setAll(views, word -> view(bitsOf(word, length), bits, snr));
    int dithers = dithered ? 1 << length : 1;
    double sum = 0;
    for (int matrix = 0; matrix < 1 << random; matrix++) {
      // One row uses the diagonals from 64 down.
      byte[] diagonals = new byte[2 * Long.SIZE];
      Bits.put(diagonals, Long.SIZE + 1 - random, random, matrix);
      for (int dither = 0; dither < dithers; dither++) {
        double[] difference = new double[views[0].length];
        for (int choice = 0; choice < 2 << random; choice++) {
          byte[] word = bitsOf(choice, 1 + random);
          int sign = 1 - 2 * word[0];
          word[0] ^=
              (byte)
                  (1
                      & ToeplitzHash.multiply(
                          Bits.pack(diagonals, 0, diagonals.length),
                          1,
                          Bits.pack(word, 1, random),
                          random)[0]);
          double[] view =
              views[
                  (int)
                      Bits.get(
                          Interleaver.scatter(code.apply(word), bitsOf(dither, length)),
                          0,
                          length)];
          for (int cell = 0; cell < view.length; cell++) {
            difference[cell] += sign * view[cell];
          }
        }
        sum += DoubleStream.of(difference).map(Math::abs).sum() / (2 << random);
      }
    }
    return sum / (1 << random) / dithers;
  }

  /** Her density at the nodes of a grid, times the nodes' weights. */
  private static double[] view(byte[] sent, int bits, double snr) {
    int cells = sent.length / bits > 4 ? CELLS - 4 : CELLS;
    double[] joint = {1};
    for (int at = 0; at < sent.length; at += bits) {
      double mean = Math.sqrt(snr) * Pam.of(bits).amplitude(sent, at);
      double[] one =
          IntStream.range(0, cells)
              .mapToDouble(
                  cell -> Math.exp(-Math.pow(7.0 * (cell + 0.5) / cells - 3.5 - mean, 2) / 2))
              .toArray();
      double total = DoubleStream.of(one).sum();
      joint =
          DoubleStream.of(joint)
              .flatMap(before -> DoubleStream.of(one).map(now -> before * now / total))
              .toArray();
    }
    return joint;
  }

  private static byte[] bitsOf(int value, int count) {
    byte[] bits = new byte[count];
    Bits.put(bits, 0, count, value);
    return bits;
  }
}
