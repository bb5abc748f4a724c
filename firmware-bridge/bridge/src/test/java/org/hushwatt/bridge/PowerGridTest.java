package org.hushwatt.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PowerGridTest {
  private static double[] round(Capabilities radio, double... powers) {
    double total = new PowerGrid(radio).round(powers);
    assertThat(total).isCloseTo(Arrays.stream(powers).sum(), within(1e-12 * total));
    return powers;
  }

  private static Capabilities stepped(int count, double step) {
    return new Capabilities(count, 1000, 0, (float) step, false, 0);
  }

  @Test
  void wholeQuantaPassUnchanged() {
    assertThat(round(Capabilities.unlimited(3), 3, 0, 9999)).containsExactly(3, 0, 9999);
    assertThat(round(stepped(3, 1), 3, 0, 27)).containsExactly(3, 0, 27);
  }

  @Test
  void aPowerOnALevelStaysThereThoughTheStepIsAFloat() {
    assertThat(round(stepped(2, 0.001), 0.003, 0.1))
        .containsExactly(new double[] {0.003, 0.1}, within(1e-7));
  }

  @Test
  void whatRoundingSavesGoesToThePowersNearestALevel() {
    assertThat(round(stepped(4, 1), 0.3, 1.9, 0, 0.8))
        .containsExactly(new double[] {0, 2, 0, 1}, within(1e-6));
    assertThat(round(stepped(4, 1), 0.5, 0.5, 0.5, 0.5)).containsExactly(1, 1, 0, 0);
  }

  @Test
  void stepsInDecibelsStartAtTheLeastPower() {
    assertThat(round(new Capabilities(3, 1000, 1, 10, true, 0), 0.4, 99, 100))
        .containsExactly(new double[] {1, 10, 100}, within(1e-4));
  }

  @Test
  void theTotalIsHeldToTheLimitAndNonsenseIsOff() {
    assertThat(round(new Capabilities(4, 2, 0, 0, false, 0), 1, 3, Double.NaN, -1))
        .containsExactly(0.5, 1.5, 0, 0);
  }

  @Test
  void anyPowersEndOnLevelsWithinTheBudget() {
    Random random = new Random(4);
    for (int trial = 0; trial < 3000; trial++) {
      int count = 1 + random.nextInt(70);
      float unit = (float) Math.pow(10, random.nextDouble(-6, 2));
      boolean decibels = trial % 2 == 0;
      double least = decibels ? unit : unit * random.nextInt(3);
      var radio = new Capabilities(count, unit * 200.0, least, decibels ? 1.5 : unit, decibels, 0);
      double[] wanted = random.doubles(count, -2, 12).map(x -> Math.max(0, x) * unit).toArray();
      double budget = Math.min(Arrays.stream(wanted).sum(), radio.maxPower());

      double[] powers = round(radio, wanted.clone());

      assertThat(Arrays.stream(powers).sum())
          .isLessThanOrEqualTo(budget)
          .isGreaterThan(decibels ? budget / 1.5 - 4 * unit : budget - 4 * unit);
      for (int i = 0; i < count; i++) {
        if (powers[i] != 0) {
          double steps = decibels ? 10 * Math.log10(powers[i] / unit) / 1.5 : powers[i] / unit;
          assertThat(steps).isCloseTo(Math.rint(steps), within(1e-4));
          assertThat(powers[i]).isGreaterThan(least * 0.99999).isEqualTo((float) powers[i]);
          assertThat(wanted[i]).isPositive();
        }
      }
    }
  }
}
