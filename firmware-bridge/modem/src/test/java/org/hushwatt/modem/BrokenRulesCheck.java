package org.hushwatt.modem;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hushwatt.modem.channel.BoundRulesTest;
import org.hushwatt.modem.code.WiretapRulesTest;
import org.hushwatt.testing.Needs;
import org.hushwatt.testing.PlantedBug;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Breaks each rule of docs/secrecy-bound.md in the modem's own source, and requires a test to fail.
 * It compiles them, so it runs in CI and not with the unit tests.
 */
class BrokenRulesCheck {
  private static final Path SOURCES =
      Needs.checkout("firmware-bridge/modem/src/main/java/org/hushwatt/modem");

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}: {2}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          code/Bits                 # new CRC32();                    # new CRC32() { public long getValue() { return super.getValue() * 3; } }; # theChecksumAndTheCodeAreAffine
          code/LdpcCode             # carry[lane - 1] ^ sum[lane - 1] # carry[lane - 1] | sum[lane - 1]  # theChecksumAndTheCodeAreAffine
          code/PublicSeed           # dither, 0, bits);               # dither, 0, bits & ~7);           # everySentBitIsDithered
          code/Interleaver          # codeword[place] ^ dither[i]     # codeword[place] + 0              # everySentBitIsDithered
          code/WiretapEncoder       # generator.nextBytes(randomness) # new java.util.Random(1).nextBytes(randomness) # everyBitOfRIsFreshInARepeat
          code/WiretapEncoder       # generator.nextBytes(randomness) # new java.util.Random(seed.low()).nextBytes(randomness) # theSeedIsDrawnAfterTheMessageIsGivenAndTellsNothingOfR
          code/WiretapEncoder       # this(new SecureRandom());       # this(new SecureRandom() { final java.util.Random weak = new java.util.Random(); public void nextBytes(byte[] bytes) { weak.nextBytes(bytes); } }); # theRandomnessComesFromTheSystemsSecureGenerator
          code/WiretapEncoder       # this.generator = generator;     # this.generator = generator; generator.nextLong(); # theSeedIsDrawnAfterTheMessageIsGivenAndTellsNothingOfR
          code/WiretapEncoder       # generator.nextLong(), generator.nextLong() # 1, 2                  # theMessageAndItsPaddingAreMaskedByAFreshHash
          code/WiretapEncoder       # masked[i] ^= bytes[i];          # masked[i] = bytes[i];            # theMessageAndItsPaddingAreMaskedByAFreshHash
          code/PublicSeed           # expand(1,                       # expand(0,                        # theHashAndTheDitherAreIndependent
          code/LeakageBound         # Math.log1p(order * powers       # Math.log1p(1 * powers            # theBoundIsAboveTheExactLogDeterminantOfRandomChannels
          code/LeakageBound         # information + (SECURITY_BITS + 1) # information + (SECURITY_BITS - 1) # aFrameMeetsTheSecurityLevelOnlyUpToItsMargin
          code/LeakageBound         # information + samples *         # information + 0 *                # theBoundCountsRoundingAsASecondSignal
          channel/EavesdropperGains # numerology.symbolSamples() - lag # numerology.symbolSamples()      # theBoundIsAboveTheExactLogDeterminantOfRandomChannels
          channel/EavesdropperGains # cap * numerology.symbolSamples() # cap * numerology.fftSize()      # aCapCoversEveryChannelUnderIt
          ModemProfile              # margin * Math.max               # Math.max                         # aFrameMeetsTheSecurityLevelOnlyUpToItsMargin
          ModemProfile              # measured == null && cap.isEmpty() # false                          # withNeitherAMeasurementNorACapThereIsNoBoundAndWithBothTheHigherCounts
          frame/FramePlan           # size.secret() < Byte.SIZE       # false                            # aFrameWithNoRoomForASecretIsNotSent
          frame/FrameSender         # Math.sqrt(scale * power)        # Math.sqrt(scale * power * 1.1)   # theSamplesAreLinearInTheSymbolsAndCarryThePlansPowers
          ofdm/Fourier              # (float) samples[i];             # (float) Math.min(samples[i], 3); # theSamplesAreLinearInTheSymbolsAndCarryThePlansPowers
          """)
  void aTestFails(String name, String right, String wrong, String test)
      throws IOException, ReflectiveOperationException {
    try (URLClassLoader loader =
        PlantedBug.load(
            SOURCES.resolve(name + ".java"),
            right,
            wrong,
            folder,
            "org.hushwatt.modem.",
            ModemProfile.class,
            TestLink.class)) {
      Method method =
          Stream.of(
                  loader.loadClass(WiretapRulesTest.class.getName()),
                  loader.loadClass(BoundRulesTest.class.getName()))
              .flatMap(type -> Stream.of(type.getMethods()))
              .filter(each -> each.getName().equals(test))
              .findFirst()
              .orElseThrow();
      Object instance = method.getDeclaringClass().getConstructor().newInstance();
      assertThatThrownBy(() -> method.invoke(instance)).cause().isInstanceOf(AssertionError.class);
    }
  }
}
