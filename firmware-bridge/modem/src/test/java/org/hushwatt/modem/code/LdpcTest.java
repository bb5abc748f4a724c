package org.hushwatt.modem.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.Demapper;
import org.hushwatt.modem.ofdm.Pam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LdpcTest {
  @ParameterizedTest(name = "{1} bits in {0}")
  @CsvSource({"40, 33", "97, 5", "1248, 460", "5003, 4500", "20011, 700", "70001, 50021"})
  void aCodewordSatisfiesEveryCheckAndSurvivesDecoding(int length, int information) {
    LdpcCode code = new LdpcCode(length, information);
    byte[] bits = randomBits(information, new Random(length));
    byte[] codeword = code.encode(bits);
    assertThat(Arrays.copyOf(codeword, information)).isEqualTo(bits);

    // A punctured bit is in two checks, which must agree on it.
    Map<Integer, Integer> punctured = new HashMap<>();
    for (int[] check : code.checks()) {
      int sum =
          IntStream.of(check).filter(place -> place < length).map(place -> codeword[place]).sum()
              % 2;
      int hidden = IntStream.of(check).max().orElseThrow();
      assertThat(sum)
          .isEqualTo(hidden < length ? 0 : punctured.computeIfAbsent(hidden, first -> sum));
    }
    float[] ratios = new float[length];
    for (int i = 0; i < length; i++) {
      ratios[i] = codeword[i] == 0 ? 100 : 0.01f;
    }
    assertThat(new LdpcDecoder(code).decode(ratios)).isEqualTo(bits);
  }

  @Test
  void itDecodesWithinOneDecibelOfCapacityAndNotBeyondCapacity() {
    assertThat(framesLost(1, 40_000, 0.2, 1.0, 4)).isZero();
    assertThat(framesLost(1, 40_000, 0.2, -0.2, 2)).isEqualTo(2);
  }

  /**
   * One frame in thirty once collapsed here, when limited beliefs gave back more than they took.
   */
  @Test
  void aNearlyDecodedWordDoesNotCollapse() {
    assertThat(framesLost(5, 30_000, 28, 1.4, 100)).isZero();
  }

  @Test
  void aChecksumOrAHopelessWordEndsTheDecodingEarly() {
    Random random = new Random(1);
    LdpcCode code = new LdpcCode(30_000, 20_000);
    LdpcDecoder decoder = new LdpcDecoder(code);
    byte[] word = randomBits(code.information(), random);
    byte[] sent = code.encode(word);
    float[] heard = new float[sent.length];
    float[] noise = new float[sent.length];
    for (int i = 0; i < sent.length; i++) {
      noise[i] = (float) Math.exp(3 * random.nextGaussian());
      heard[i] = (float) Math.exp(4.5 * (1 - 2 * sent[i])) * noise[i];
    }
    assertThat(decoder.decode(heard, guess -> false)).isEqualTo(word);
    int passes = decoder.iterations();
    assertThat(decoder.decode(heard, guess -> Arrays.equals(guess, word))).isEqualTo(word);
    assertThat(decoder.iterations()).isLessThan(passes);
    decoder.decode(noise);
    assertThat(decoder.iterations()).isLessThan(10);
  }

  @Test
  void informationMatchesKnownValues() {
    // Binary input reaches half a bit at 0.187 dB; no constellation passes Shannon's capacity.
    assertThat(Pam.of(1).information(Math.pow(10, 0.0187))).isCloseTo(0.5, within(1e-3));
    for (int bits = 1; bits <= Pam.MAX_BITS; bits++) {
      double snr = Math.pow(4, bits - 0.5);
      double capacity = 0.5 * Math.log(1 + snr) / Math.log(2);
      assertThat(Pam.of(bits).information(snr)).isBetween(capacity - 0.3, capacity);
      assertThat(Pam.of(bits).information(1e9)).isCloseTo(bits, within(0.02));
    }
  }

  @ParameterizedTest(name = "{0} rows, {1} columns")
  @CsvSource({
    "1, 1",
    "8, 3",
    "64, 64",
    "65, 129",
    "1000, 90",
    "90, 1000",
    "1471, 1409",
    "2300, 900",
    "4033, 3969",
    "9000, 8100",
    "17000, 4100",
    "700, 17000"
  })
  void theFastHashIsTheToeplitzProduct(int rows, int columns) {
    Random random = new Random(rows);
    byte[] diagonals = new byte[ToeplitzHash.diagonalBytes(rows, columns)];
    random.nextBytes(diagonals);
    byte[] vector = randomBits(columns, random);
    byte[] expected = new byte[rows];
    int width = 64 * ((columns + 63) / 64);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        int bit = width + i - j;
        expected[i] ^= (byte) (vector[j] & (diagonals[bit / 8] >> (bit % 8)));
      }
    }
    byte[] product = new byte[rows];
    Bits.unpack(
        ToeplitzHash.multiply(diagonals, rows, Bits.pack(vector, 0, columns), columns),
        product,
        0,
        rows);
    assertThat(product).isEqualTo(expected);
  }

  private static int framesLost(int bits, int length, double snrDb, double gapDb, int frames) {
    Random random = new Random(1);
    Pam pam = Pam.of(bits);
    double snr = Math.pow(10, snrDb / 10);
    LdpcCode code =
        new LdpcCode(
            length, (int) (pam.information(Math.pow(10, (snrDb - gapDb) / 10)) * length / bits));
    LdpcDecoder decoder = new LdpcDecoder(code);
    Demapper demapper = new Demapper.Cache().get(bits, snr);
    int lost = 0;
    for (int frame = 0; frame < frames; frame++) {
      byte[] word = randomBits(code.information(), random);
      byte[] dither = randomBits(length, random);
      byte[] sent = Interleaver.scatter(code.encode(word), dither);
      float[] heard = new float[length];
      for (int at = 0; at < length; at += bits) {
        demapper.demap(pam.amplitude(sent, at) + random.nextGaussian() / Math.sqrt(snr), heard, at);
      }
      float[] ordered = new float[length];
      Interleaver.gather(heard, dither, ordered);
      lost += Arrays.equals(decoder.decode(ordered), word) ? 0 : 1;
    }
    return lost;
  }

  static byte[] randomBits(int count, Random random) {
    byte[] bits = new byte[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (byte) random.nextInt(2);
    }
    return bits;
  }
}
