package org.hushwatt.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedChargeTest {
  private static final long STOPPED = 1_780_000_000_000L;

  @TempDir Path state;
  @TempDir Path supply;
  private String leftByAKill;

  @Test
  void anOrderlyRestartKeepsTheCount() throws IOException {
    assertThat(runAt(3.305)).isLessThan(0.3);
    assertThat(runAt(3.6)).isCloseTo(1, within(0.001));
    assertThat(runAt(3.34)).isBetween(0.94, 0.99);

    Files.delete(state.resolve("charge"));
    assertThat(runAt(3.34)).as("with no file").isLessThan(0.6);
  }

  @Test
  void aKillCostsTwoPointsAtMost() throws IOException {
    runAt(3.6);
    Files.writeString(state.resolve("charge"), leftByAKill);

    assertThat(runAt(3.34)).isBetween(0.94, 0.99);
  }

  @ParameterizedTest(name = "{0} min old, {1} min after boot")
  @CsvSource({
    "24, 999, 0.745",
    "26, 999,",
    "-50, 1, 0.745",
    "-50, 999,",
    "14400, 1, 0.735",
    "50000, 1,"
  })
  void aCheckpointHoldsForAMomentOrThroughAPowerCut(long age, long uptime, Double share)
      throws IOException {
    Files.writeString(state.resolve("charge"), "2 1780000000000 750000 end\n");
    SavedCharge saved =
        new SavedCharge(state, () -> STOPPED + 60_000 * age, () -> Duration.ofMinutes(uptime));

    assertThat(saved.take().orElse(-1)).isCloseTo(share == null ? -1 : share, within(1e-9));
    assertThat(Files.exists(state.resolve("charge"))).isEqualTo(share != null);
  }

  @ParameterizedTest(name = "{0} cycles a day")
  @CsvSource({"0, 144", "0.3, 200", "1, 450", "20, 1445"})
  void checkpointsAreFewAndNeverAboveTheCountByMoreThanIsTakenOff(double cycles, int mostWrites) {
    List<Double> written = new ArrayList<>();
    ChargeCheckpoints checkpoints =
        new ChargeCheckpoints(share -> written.add(share.orElse(-1)), 0);
    for (long second = 0; second < 86_400; second++) {
      double count = 0.5 + 0.49 * Math.sin(2 * Math.PI * cycles * second / 86_400);
      checkpoints.note(OptionalDouble.of(count), second * 1_000_000_000);
      assertThat(written.get(written.size() - 1) - count)
          .isLessThan(cycles > 1 ? 0.015 : ChargeCheckpoints.STEP);
    }
    assertThat(written).hasSizeBetween(144, mostWrites);

    checkpoints.note(OptionalDouble.empty(), 87_000_000_000_000L);
    assertThat(written).as("once the gauge has failed for long").endsWith(-1.0);
  }

  @Test
  void theVoltageOverrulesACountThatItCannotBe() throws IOException {
    runAt(3.6);
    assertThat(runAt(3.15)).isLessThan(0.1);
  }

  @Test
  void theFirstFormatIsReadAndOnlyOnce() throws IOException {
    Files.writeString(state.resolve("charge"), "1 1780000000000 750000 end\n");
    SavedCharge saved = new SavedCharge(state, () -> STOPPED + 60_000);
    assertThat(saved.take()).hasValue(0.75);
    assertThat(saved.take()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1 1779999000000 750000 end\n", "1 1780000000001 750000 end\n", "1 17", ""})
  void aCountThatIsOldFromTheFutureOrTornIsNotBelieved(String text) throws IOException {
    Files.writeString(state.resolve("charge"), text);
    assertThat(new SavedCharge(state, () -> STOPPED).take()).isEmpty();
  }

  /** The share that one run of a resting LiFePO4 cell reads. */
  private double runAt(double volts) throws IOException {
    Files.writeString(supply.resolve("voltage_now"), Long.toString(Math.round(volts * 1e6)));
    Files.writeString(supply.resolve("current_now"), "0");
    GaugeSetup setup =
        Setups.setup(
            "chip = 'power-supply'\nperiod = '60 s'\npath = '" + supply + "'",
            "model = 'counted'\nchemistry = 'lifepo4'\ncapacity = '10 Wh'");
    try (BatteryGauge gauge = setup.start(state)) {
      await()
          .pollInterval(Duration.ofMillis(5))
          .atMost(Duration.ofSeconds(60))
          .until(() -> gauge.fault().isEmpty());
      await().atMost(Duration.ofSeconds(60)).until(() -> Files.exists(state.resolve("charge")));
      leftByAKill = Files.readString(state.resolve("charge"));
      return gauge.available(System.nanoTime()) / gauge.capacity();
    }
  }
}
