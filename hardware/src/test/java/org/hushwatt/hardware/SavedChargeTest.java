package org.hushwatt.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedChargeTest {
  private static final long STOPPED = 1_780_000_000_000L;

  @TempDir Path state;
  @TempDir Path supply;

  @Test
  void anOrderlyRestartKeepsTheCountAndNothingIsWrittenWhileRunning() throws IOException {
    assertThat(runAt(3.305)).isLessThan(0.3);
    assertThat(runAt(3.6)).isCloseTo(1, within(0.001));
    assertThat(runAt(3.34)).isBetween(0.94, 0.99);

    Files.delete(state.resolve("charge"));
    assertThat(runAt(3.34)).as("after a power cut").isLessThan(0.6);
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
      assertThat(state).isEmptyDirectory();
      return gauge.available(System.nanoTime()) / gauge.capacity();
    }
  }
}
