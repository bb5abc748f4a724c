package org.hushwatt.hardware.emulated;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmulatedGaugeTest {
  private double stored;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 30, 1000, 15_000})
  void readsEveryWholeLevelExactlyWhateverWasJustSpent(int capacity) {
    try (EmulatedGauge gauge = new EmulatedGauge(capacity, 1, () -> stored)) {
      for (int level = 0; level <= capacity; level++) {
        stored = level;
        assertThat(gauge.available(level)).isEqualTo(stored);
        gauge.debit(level / 2.0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 1})
  void neverReadsHighAndNeverFarLow(double quantum) {
    double capacity = 100_000;
    SplittableRandom random = new SplittableRandom(1);
    try (EmulatedGauge gauge = new EmulatedGauge(capacity, quantum, () -> stored)) {
      for (int slot = 0; slot < 5000; slot++) {
        stored = capacity * Math.pow(random.nextDouble(), 4);
        assertThat(gauge.available(slot)).isBetween(stored - quantum - capacity / 15_000, stored);
      }
    }
  }

  @Test
  void aFaultSilencesIsCountedAndClears() {
    stored = 7;
    try (EmulatedGauge gauge = new EmulatedGauge(30, 1, () -> stored)) {
      gauge.chip().inject(Fault.NO_ACKNOWLEDGE);
      assertThat(gauge.available(0)).isNaN();
      assertThat(gauge.faults()).isEqualTo(1);
      gauge.chip().inject(Fault.NONE);
      assertThat(gauge.available(1)).isEqualTo(7);
      assertThat(gauge.fault()).isEmpty();
    }
  }
}
