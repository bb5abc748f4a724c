package org.hushwatt.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a kernel driver's {@code status} does to a reading. */
class ChargingTest {
  private static final String LI_ION = "model = 'voltage'\nchemistry = 'li-ion'";

  @TempDir Path supply;
  private SampledGauge gauge;
  private long nanos;

  private void open(String model) {
    gauge =
        Setups.setup(
                "chip = 'power-supply'\npath = '" + supply + "'", model + "\ncapacity = '10 Wh'")
            .byHand();
  }

  /** The share after so many readings, ten seconds apart. */
  private double hold(double volts, String microamps, String status, int readings)
      throws IOException {
    Files.writeString(supply.resolve("voltage_now"), Long.toString(Math.round(1e6 * volts)));
    Files.writeString(supply.resolve("current_now"), microamps);
    Files.writeString(supply.resolve("status"), status + "\n");
    for (int reading = 0; reading < readings; reading++) {
      nanos += 10_000_000_000L;
      gauge.sample(nanos);
    }
    return gauge.available(nanos) / gauge.capacity();
  }

  @ParameterizedTest
  @CsvSource({
    "-1000000, Charging, 1",
    "1000000, Charging, 1",
    "1000000, Not charging, -1",
    "1000000, Discharging, -1",
    "1000000, Full, -1",
    "-1000000, Unknown, -1"
  })
  void theStatusDecidesTheSignOfTheCurrent(String microamps, String status, int amps)
      throws IOException {
    open(LI_ION);
    hold(3.7, microamps, status, 0);
    assertThat(gauge.sample(0).orElseThrow().amps()).isEqualTo(amps);
  }

  @ParameterizedTest
  @CsvSource({"'', 0.03, 0.06", "1000000, 0.33, 0.4"})
  void aChargersVoltageCountsOnlyAsFastAsChargeCanFlow(String microamps, double least, double most)
      throws IOException {
    open(LI_ION);
    double before = hold(3.55, "", "Discharging", 3);
    // The voltage leaps a reading before the status does.
    hold(4.10, "", "Discharging", 1);

    assertThat(hold(4.10, microamps, "Charging", 3)).isCloseTo(before, within(0.005));
    assertThat(hold(4.10, microamps, "Charging", 360) - before).isBetween(least, most);
    assertThat(hold(4.10, "", "Not charging", 12)).isGreaterThan(0.8);
  }

  @Test
  void aDipUnderACountIsAFaultThatPasses() throws IOException {
    open("model = 'counted'\nchemistry = 'lifepo4'");
    hold(3.6, "0", "Full", 1);
    assertThat(hold(3.1, "0", "Full", 1)).isNaN();
    assertThat(gauge.fault().orElseThrow()).contains("3.1 V is far too low");
    assertThat(hold(3.33, "0", "Full", 1)).isCloseTo(0.95, within(0.01));
  }
}
