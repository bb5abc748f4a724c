package org.hushwatt.modem.code;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The rules that the proof rests on. {@code BrokenRulesCheck} breaks each, and expects a failure.
 */
public class WiretapRulesTest {
  private static final CodeSize SIZE = new CodeSize(1001, 600, 300);
  private static final byte[] MESSAGE = "the same message, again".getBytes(UTF_8);

  private final Random random = new Random(7);
  private final WiretapEncoder encoder = new WiretapEncoder();

  @Test
  public void theChecksumAndTheCodeAreAffine() {
    byte[] diagonals = bytes(ToeplitzHash.diagonalBytes(SIZE.secret(), SIZE.random()));
    byte[] dither = new byte[SIZE.coded()];
    for (int trial = 0; trial < 20; trial++) {
      byte[] messages = new byte[30];
      byte[] randoms = new byte[38];
      byte[] codewords = new byte[SIZE.coded()];
      for (int term = 0; term < 3; term++) {
        byte[] message = bytes(30);
        byte[] randomness = bytes(38);
        add(messages, message);
        add(randoms, randomness);
        add(codewords, encoder.encode(SIZE, 0, message, randomness, diagonals, dither));
      }
      assertThat(encoder.encode(SIZE, 0, messages, randoms, diagonals, dither))
          .isEqualTo(codewords);
    }
  }

  @Test
  public void everySentBitIsDithered() {
    // With a hash of 0 and the same R, only the dither differs from seed to seed.
    byte[] diagonals = new byte[ToeplitzHash.diagonalBytes(SIZE.secret(), SIZE.random())];
    int[] ones = new int[SIZE.coded()];
    for (int seed = 0; seed < 200; seed++) {
      byte[] sent =
          encoder.encode(
              SIZE,
              0,
              MESSAGE,
              new byte[38],
              diagonals,
              new PublicSeed(seed, 0).dither(SIZE.coded()));
      Arrays.setAll(ones, i -> ones[i] + sent[i]);
    }
    assertThat(IntStream.of(ones)).allMatch(count -> count > 60 && count < 140);
    WiretapEncoder.Codeword real = encoder.encode(SIZE, 0, MESSAGE);
    assertThat(decode(real).bytes()).as("with the header's dither taken off").isEqualTo(MESSAGE);
  }

  @Test
  public void everyBitOfRIsFreshInARepeat() {
    int[] ones = new int[SIZE.information()];
    for (int repeat = 0; repeat < 64; repeat++) {
      byte[] word = word(encoder.encode(SIZE, 0, MESSAGE));
      Arrays.setAll(ones, i -> ones[i] + word[i]);
    }
    assertThat(IntStream.of(ones).skip(SIZE.secret())).allMatch(count -> count > 0 && count < 64);
  }

  @Test
  public void theMessageAndItsPaddingAreMaskedByAFreshHash() {
    // With R held at one value, only a new matrix can change the mask.
    WiretapEncoder stuck =
        new WiretapEncoder(
            new SecureRandom() {
              @Override
              public void nextBytes(byte[] bytes) {
                Arrays.fill(bytes, (byte) 1);
              }

              @Override
              public long nextLong() {
                return random.nextLong();
              }
            });
    int[] ones = new int[SIZE.secret()];
    for (int repeat = 0; repeat < 64; repeat++) {
      byte[] word = word(stuck.encode(SIZE, 0, MESSAGE));
      Arrays.setAll(ones, i -> ones[i] + word[i]);
    }
    assertThat(IntStream.of(ones)).allMatch(count -> count > 0 && count < 64);
  }

  @Test
  public void theRandomnessComesFromTheSystemsSecureGenerator() {
    assertThat(encoder).extracting("generator").isExactlyInstanceOf(SecureRandom.class);
    // A generator that was seeded by the program would give two encoders the same R.
    assertThat(
            Arrays.copyOfRange(
                word(new WiretapEncoder().encode(SIZE, 0, MESSAGE)), SIZE.secret(), 568))
        .isNotEqualTo(
            Arrays.copyOfRange(
                word(new WiretapEncoder().encode(SIZE, 0, MESSAGE)), SIZE.secret(), 568));
  }

  @Test
  public void theSeedIsDrawnAfterTheMessageIsGivenAndTellsNothingOfR() {
    List<Object> draws = new ArrayList<>();
    WiretapEncoder watched =
        new WiretapEncoder(
            new SecureRandom() {
              @Override
              public void nextBytes(byte[] bytes) {
                random.nextBytes(bytes);
                draws.add(bytes.clone());
              }

              @Override
              public long nextLong() {
                long value = random.nextLong();
                draws.add(value);
                return value;
              }
            });
    for (int frame = 0; frame < 2; frame++) {
      assertThat(draws).as("what was drawn before the message").isEmpty();
      WiretapEncoder.Codeword sent = watched.encode(SIZE, 0, MESSAGE);
      assertThat(draws).hasSize(3).startsWith(sent.seed().high(), sent.seed().low());
      assertThat(Bits.pack(word(sent), SIZE.secret(), 296))
          .isEqualTo(Arrays.copyOf((byte[]) draws.get(2), 37));
      draws.clear();
    }
  }

  @Test
  public void theHashAndTheDitherAreIndependent() {
    PublicSeed seed = new PublicSeed(1, 2);
    assertThat(Bits.pack(seed.dither(128), 0, 128)).isNotEqualTo(seed.diagonals(16));
    assertThat(seed.diagonals(16))
        .isNotEqualTo(new PublicSeed(1, 3).diagonals(16))
        .isNotEqualTo(new PublicSeed(0, 2).diagonals(16));
  }

  @Test
  public void aWrongCodewordIsNeverIntact() {
    WiretapEncoder.Codeword sent = encoder.encode(SIZE, 0, MESSAGE);
    byte[] flipped = word(sent);
    flipped[5] ^= 1;
    byte[] other =
        Interleaver.scatter(
            new LdpcCode(SIZE.coded(), SIZE.information()).encode(flipped),
            sent.seed().dither(SIZE.coded()));
    assertThat(decode(sent).intact()).isTrue();
    assertThat(decode(new WiretapEncoder.Codeword(sent.seed(), other)).intact()).isFalse();
  }

  private static WiretapDecoder.Decoded decode(WiretapEncoder.Codeword sent) {
    return new WiretapDecoder().decode(SIZE, 0, sent.seed(), ratios(sent), MESSAGE.length);
  }

  /** The information word, as one who hears every bit can work it out. */
  private static byte[] word(WiretapEncoder.Codeword sent) {
    float[] ordered = new float[SIZE.coded()];
    Interleaver.gather(ratios(sent), sent.seed().dither(SIZE.coded()), ordered);
    byte[] word = new byte[SIZE.information()];
    for (int i = 0; i < word.length; i++) {
      word[i] = (byte) (ordered[i] < 1 ? 1 : 0);
    }
    return word;
  }

  private static float[] ratios(WiretapEncoder.Codeword sent) {
    float[] ratios = new float[SIZE.coded()];
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = sent.bits()[i] == 0 ? 1000 : 0.001f;
    }
    return ratios;
  }

  private byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  private static void add(byte[] sum, byte[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] ^= term[i];
    }
  }
}
