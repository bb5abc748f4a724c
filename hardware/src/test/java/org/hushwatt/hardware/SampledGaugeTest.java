package org.hushwatt.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import org.hushwatt.hardware.battery.BatteryConfig;
import org.hushwatt.hardware.sensor.Chip;
import org.hushwatt.hardware.sensor.Measurement;
import org.hushwatt.hardware.sensor.Sensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampledGaugeTest {
  private static final long SECOND = 1_000_000_000;

  private final SplittableRandom random = new SplittableRandom(3);
  private double joules = 25;
  private SampledGauge gauge;

  private static SampledGauge gauge(String moreKeys, Sensor sensor) {
    BatteryConfig battery =
        BatteryConfig.read(
            Setups.root("", Setups.SUPERCAPACITOR + moreKeys).section("battery"), Chip.INA226);
    return new SampledGauge(sensor, new ChargeEstimator(battery, 0), SECOND);
  }

  private double volts() {
    return Math.sqrt(4 + joules / 5);
  }

  private Measurement truth() {
    return Measurement.ofVolts(volts());
  }

  @Test
  void isSilentBeforeTheFirstReadingAndOnceItIsOld() {
    gauge = gauge("", this::truth);
    assertThat(gauge.available(0)).isNaN();
    gauge.sample(0);
    assertThat(gauge.available(SECOND)).isCloseTo(25, within(1e-9));
    assertThat(gauge.available(SECOND + 1)).isNaN();
  }

  /**
   * The voltage is taken at any moment of a conversion of up to eight slots, and the radio draws
   * its energy a slot late.
   */
  @Test
  void aGreedyNodeNeverOverdrawsThoughConversionsAreSlow() {
    double[] owed = {0, 0};
    double[] spent = {0};
    Runnable slot =
        () -> {
          joules -= owed[1];
          owed[1] = owed[0];
          assertThat(joules).isGreaterThan(-1e-9);
          joules = Math.min(60, joules + random.nextDouble());
          double available = gauge.available(0);
          owed[0] = Double.isNaN(available) ? 0 : available;
          gauge.debit(owed[0]);
          spent[0] += owed[0];
        };
    gauge =
        gauge(
            "",
            () -> {
              for (int i = random.nextInt(5); i > 0; i--) {
                slot.run();
              }
              Measurement taken = truth();
              for (int i = random.nextInt(5); i > 0; i--) {
                slot.run();
              }
              return taken;
            });
    for (int i = 0; i < 2000; i++) {
      gauge.sample(0);
    }
    assertThat(spent[0]).as("nearly all of 8,000 slots' harvest of 0.5 J").isGreaterThan(3700);
  }

  @Test
  void theFilterPassesFallsAtOnceAndRisesSlowly() {
    gauge = gauge("filter = '10 s'", this::truth);
    gauge.sample(0);
    joules = 35;
    gauge.sample(10 * SECOND);
    assertThat(gauge.available(10 * SECOND)).isCloseTo(35 - 10 / Math.E, within(1e-9));
    joules = 5;
    gauge.sample(11 * SECOND);
    assertThat(gauge.available(11 * SECOND)).isCloseTo(5, within(1e-9));
  }

  @Test
  void sagIsUndoneFromTheMeasuredCurrentInBothDirections() {
    for (double amps : new double[] {-0.5, 0.5}) {
      gauge =
          gauge(
              "resistance = '0.2 ohm'",
              () -> new Measurement(volts() + 0.2 * amps, amps, Double.NaN));
      gauge.sample(0);
      assertThat(gauge.available(0)).isCloseTo(25, within(1e-9));
    }
  }

  @Test
  void withNoCurrentSensorSagIsUndoneFromTheNodesOwnDraw() {
    gauge = gauge("resistance = '0.2 ohm'", () -> Measurement.ofVolts(2.9));
    for (int slot = 0; slot < 2; slot++) {
      gauge.available(slot * SECOND);
      gauge.debit(2.9 * 0.5);
    }
    gauge.settle();
    gauge.sample(SECOND);
    assertThat(gauge.available(SECOND)).isCloseTo(25, within(1e-9));
  }

  /** The store is topped up at once, so any reading over 25 J is the gauge's own error. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10})
  void aLoadThatComesAndGoesNeverFlattersTheBattery(int readingsASlot) {
    double[] amps = {0};
    gauge = gauge("resistance = '0.2 ohm'", () -> Measurement.ofVolts(3 - 0.2 * amps[0]));
    gauge.available(0);
    for (int slot = 0; slot < 200; slot++) {
      amps[0] = random.nextBoolean() ? 0.5 : 0;
      gauge.debit(2.9 * amps[0]);
      for (int reading = 0; reading < readingsASlot; reading++) {
        gauge.settle();
        gauge.sample(slot * SECOND + reading * SECOND / readingsASlot);
      }
      assertThat(gauge.available((slot + 1) * SECOND)).isLessThan(25 + 1e-9);
    }
  }

  @Test
  void aDriverThatThrowsIsAFaultLikeAnyOther() {
    gauge =
        gauge(
            "",
            () -> {
              throw new IllegalStateException("bus lock");
            });
    assertThat(gauge.sample(0)).isEmpty();
    assertThat(gauge.fault().orElseThrow()).contains("bus lock");
  }

  @Test
  void aHungBusHoldsUpNoSlot(@TempDir Path state) {
    Semaphore conversions = new Semaphore(0);
    Sensor hanging =
        () -> {
          conversions.acquireUninterruptibly();
          return truth();
        };
    try (BatteryGauge background =
        new BackgroundGauge(gauge("", hanging), 1_000_000, new SavedCharge(state, () -> 0))) {
      long began = System.nanoTime();
      assertThat(background.available(began)).isNaN();
      conversions.release(2);
      await()
          .atMost(Duration.ofSeconds(30))
          .until(() -> conversions.availablePermits() == 0 && conversions.hasQueuedThreads());
      assertThat(background.available(began)).isCloseTo(25, within(1e-9));
      assertThat(background.available(System.nanoTime() + 2 * SECOND)).isNaN();
    }
    conversions.release();
  }

  @Test
  void aSlotAllocatesNothing() {
    gauge = gauge("", this::truth);
    gauge.sample(0);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int slot = 0; slot < 100_000; slot++) {
      gauge.debit(gauge.available(slot) / 2);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
  }

  @Test
  void aRefundGivesBackNoMoreThanTheLastSlotsDebits() {
    gauge = gauge("", this::truth);
    gauge.sample(0);
    gauge.available(0);
    gauge.debit(4);
    gauge.available(1);
    gauge.debit(3);
    gauge.refund(5);
    assertThat(gauge.available(2)).isCloseTo(21, within(1e-9));
    assertThat(gauge.readingNanos(2)).isZero();
  }
}
