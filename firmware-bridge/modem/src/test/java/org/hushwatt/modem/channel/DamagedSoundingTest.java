package org.hushwatt.modem.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.modem.channel.DamagedAir.Damage;
import org.hushwatt.modem.receive.SampleSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No accident makes an eavesdropper seem weak. {@code -Dhushwatt.soundings=200} is the full check:
 * so many links for each kind of damage, and five times as many undamaged.
 */
@Tag("slow")
class DamagedSoundingTest {
  private static final int LINKS = Integer.getInteger("hushwatt.soundings", 3);
  private static final int[] SUBCARRIERS = {52, 52, 52, 48, 100, 208, 208, 832};
  private static final Map<Integer, float[]> SENT = new HashMap<>();

  @ParameterizedTest
  @EnumSource
  void sheIsRefusedOrAtMostThreeTenthsOfADecibelUnderTheTruth(Damage damage) {
    check(
        damage, Integer.getInteger("hushwatt.seed", 0), damage == Damage.NONE ? 5 * LINKS : LINKS);
  }

  @ParameterizedTest
  @ValueSource(ints = {103, 175, 187, 312, 349, 367})
  void aFastGainControlDoesNotHideHer(int link) {
    check(Damage.GAIN_CONTROL, link, 1);
  }

  private static void check(Damage damage, int first, int links) {
    List<String> wrong = new ArrayList<>();
    List<String> refused = new ArrayList<>();
    Map<String, Integer> causes = new TreeMap<>();
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    double worstSubcarrier = 0;
    for (int link = 0; link < links; link++) {
      long seed = 1_000_000L * List.of(Damage.values()).indexOf(damage) + first + link;
      SplittableRandom random = new SplittableRandom(~seed);
      int count = SUBCARRIERS[random.nextInt(SUBCARRIERS.length)];
      double decibels = random.nextDouble(-10, 40);
      DamagedAir air = new DamagedAir(count, decibels, damage, seed);
      Sounding sounding = new Sounding(air.numerology, 1.0 / air.numerology.fftSize(), count);
      float[] heard = air.carry(SENT.computeIfAbsent(count, unused -> sounding.samples()));
      Optional<MeasuredLink> measured = Optional.empty();
      String cause = "not found";
      try {
        measured = sounding.measure(SampleSource.of(heard)).map(Sounding.Measurement::link);
      } catch (DamagedSounding e) {
        cause = e.getMessage();
      }
      if (measured.isEmpty()) {
        refused.add(air.story + ": " + cause);
        causes.merge(cause.replaceAll("[:;,].*| near .*| by .*|[0-9]+ ", ""), 1, Integer::sum);
        continue;
      }
      double[] hers = measured.get().eavesdropperGains();
      double error = decibels(mean(hers) / mean(air.truth));
      errors.accept(error);
      double lowest =
          IntStream.range(0, count)
              .mapToDouble(i -> decibels(hers[i] / air.truth[i]))
              .min()
              .orElseThrow();
      worstSubcarrier = Math.min(worstSubcarrier, lowest);
      // The mean can hide too little in her fades, and that is where a table puts its power.
      double[] fades =
          DoubleStream.of(air.truth).map(gain -> gain < mean(air.truth) ? 1 : 0).toArray();
      boolean inFades =
          information(fades, hers, 1) >= information(fades, air.truth, Math.pow(10, -0.03));
      double receiver = decibels(mean(measured.get().receiverGains())) - decibels;
      boolean addsPaths = damage == Damage.ECHO || damage == Damage.REFLECTOR;
      if (!(error >= -0.3)
          || !inFades
          || (!addsPaths && receiver > 0.3)
          || (damage == Damage.NONE && error > 1.2)) {
        wrong.add(
            "%s: she is %+.2f dB, at worst %+.2f, and the receiver %+.2f"
                .formatted(air.story, error, lowest, receiver));
      }
    }
    System.out.printf(
        "%s: %d accepted, %+.2f to %+.2f dB (mean %+.2f), a sub-carrier at worst %+.2f; refused %s%n",
        damage,
        errors.getCount(),
        errors.getMin(),
        errors.getMax(),
        errors.getAverage(),
        worstSubcarrier,
        causes);
    assertThat(wrong).isEmpty();
    if (damage == Damage.NONE) {
      assertThat(refused).hasSizeLessThanOrEqualTo(links / 100);
    }
  }

  private static double information(double[] powers, double[] gains, double factor) {
    return IntStream.range(0, gains.length)
        .mapToDouble(i -> Math.log1p(powers[i] * gains[i] * factor))
        .sum();
  }

  private static double mean(double[] values) {
    return DoubleStream.of(values).average().orElseThrow();
  }

  private static double decibels(double ratio) {
    return 10 * Math.log10(ratio);
  }
}
