package org.hushwatt.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hushwatt.hardware.Setups.SUPERCAPACITOR;
import static org.hushwatt.hardware.Setups.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.files.InputException;
import org.hushwatt.hardware.emulated.EmulatedChip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaugeSetupTest {
  private static final String REPORTED = "model = 'reported'\ncapacity = '100 J'";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          chip = 'ads1115'                                | would put 4 V on the pin
          chip = 'ads1151'                                | did you mean "ads1115"
          chip = 'ads1115';divider = 2;address = 48       | agent.toml:4: gauge.address: expected 0x48 to 0x4b
          chip = 'ads1115';divider = ['1 kohm']           | upper and lower resistors
          chip = 'ads1115';divider = 2;shunt = '1 ohm'    | gauge.shunt: unknown key
          chip = 'ina219'                                 | gauge.shunt: missing
          """)
  void aWrongGaugeNamesItsKey(String gauge, String message) {
    assertThatThrownBy(() -> setup(gauge.replace(';', '\n'), SUPERCAPACITOR))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aModelNeedsAChipThatCanFeedIt() {
    assertThatThrownBy(() -> setup("chip = 'ads1115'", REPORTED))
        .hasMessageContaining("only max17048");
    assertThatThrownBy(() -> setup("chip = 'ads1115'", "model = 'counted'"))
        .hasMessageContaining("measures current");
  }

  @Test
  void gaugingAFlatCellByVoltageIsWarnedOf() {
    String gauge = "chip = 'ina226'\nshunt = '0.1 ohm'";
    String cell = "capacity = '10 Wh'\nmodel = '%s'\nchemistry = '%s'";
    assertThat(setup(gauge, cell.formatted("voltage", "LiFePO4")).warning().orElseThrow())
        .contains("counted");
    assertThat(setup(gauge, cell.formatted("counted", "lifepo4")).warning()).isEmpty();
    assertThat(setup(gauge, cell.formatted("voltage", "li-ion")).warning()).isEmpty();
  }

  private static String fault(String gauge, EmulatedChip chip) {
    try (SampledGauge wired = setup(gauge, SUPERCAPACITOR).byHand(chip.buses(), chip)) {
      wired.sample(0);
      return wired.fault().orElse("");
    }
  }

  @Test
  void aWrongAddressChipOrChannelIsNamed() {
    String ads = "chip = 'ads1115'\ndivider = 2\n";
    assertThat(fault(ads + "address = '0x48'", EmulatedChip.ads1115(() -> 1.5))).isEmpty();
    assertThat(fault(ads + "address = 0x49", EmulatedChip.ads1115(() -> 1.5)))
        .contains("0x49", "does not answer", "i2cdetect -y 1");
    assertThat(fault(ads + "channel = 1", EmulatedChip.ads1115(() -> 1.5))).contains("implausible");
    assertThat(fault("chip = 'ads1015'\ndivider = 2", EmulatedChip.ads1115(() -> 1.5)))
        .contains("gauge.chip");
    assertThat(fault("chip = 'ina226'\nshunt = '1 ohm'", EmulatedChip.ina219(() -> 3, () -> 0)))
        .contains("another chip");
    assertThat(fault("chip = 'ina219'\nshunt = '1 ohm'", EmulatedChip.ina226(() -> 3, () -> 0)))
        .contains("another chip");
    assertThat(fault("chip = 'ina226'\nshunt = '1 ohm'", EmulatedChip.ina226(() -> 3, () -> -0.1)))
        .contains("smaller");
  }

  @Test
  void aShuntCanBeWiredEitherWayRound() {
    EmulatedChip chip = EmulatedChip.ina219(() -> 3, () -> 0.1);
    String gauge = "chip = 'ina219'\nshunt = '0.1 ohm'\nbattery_on = 'IN-'";
    try (SampledGauge wired = setup(gauge, SUPERCAPACITOR).byHand(chip.buses(), chip)) {
      assertThat(wired.sample(0).orElseThrow().amps()).isCloseTo(1, within(1e-9));
      assertThat(wired.sample(0).orElseThrow().volts()).isCloseTo(2.998, within(1e-9));
    }
  }

  private double readFolder(String battery, String... namesAndValues) throws IOException {
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Files.writeString(folder.resolve(namesAndValues[i]), namesAndValues[i + 1] + "\n");
    }
    try (SampledGauge gauge =
        setup("chip = 'power_supply'\npath = '" + folder + "'", battery).byHand()) {
      gauge.sample(0);
      return gauge.available(0);
    }
  }

  @Test
  void powerSupplyTakesTheFinestChargeThatItsDriverGives() throws IOException {
    assertThat(readFolder(REPORTED)).isNaN();
    assertThat(readFolder(REPORTED, "capacity", "50")).isEqualTo(50);
    assertThat(readFolder(REPORTED, "charge_now", "1000000", "charge_full", "4000000"))
        .isEqualTo(25);
    assertThat(readFolder(REPORTED, "energy_now", "750", "energy_full", "0")).isEqualTo(25);
    assertThat(readFolder(REPORTED, "energy_full", "1000")).isEqualTo(75);
    assertThat(readFolder(REPORTED, "energy_now", "2550")).isNaN();
    assertThat(readFolder(REPORTED, "energy_now", "1010")).isEqualTo(100);
    assertThat(readFolder(REPORTED, "present", "0")).isNaN();
  }

  @Test
  void powerSupplyTakesTheSignOfTheCurrentFromTheStatus() throws IOException {
    String battery = SUPERCAPACITOR + "resistance = '0.2 ohm'";
    assertThat(readFolder(battery)).isNaN();
    assertThat(readFolder(battery, "voltage_now", "2900000", "current_now", "-500000"))
        .isCloseTo(25, within(1e-9));
    assertThat(readFolder(battery, "current_now", "500000", "status", "Discharging"))
        .isCloseTo(25, within(1e-9));
  }

  @Test
  void aDividerThatTheConverterLoadsIsWarnedOfUnlessItIsCalibrated() {
    String large = "chip = 'ads1115'\ndivider = ['47 kohm', '47 kohm']\n";

    assertThat(Setups.setup(large, Setups.SUPERCAPACITOR).warning().orElseThrow())
        .contains("0.39% low");
    assertThat(Setups.setup(large + "calibration = 1.004", Setups.SUPERCAPACITOR).warning())
        .isEmpty();
    assertThat(Setups.setup(large.replace("47", "10"), Setups.SUPERCAPACITOR).warning()).isEmpty();
  }
}
