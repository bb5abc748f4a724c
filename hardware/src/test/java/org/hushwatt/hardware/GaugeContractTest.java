package org.hushwatt.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.hushwatt.hardware.emulated.EmulatedChip;
import org.hushwatt.hardware.emulated.Fault;
import org.hushwatt.hardware.sensor.Chip;
import org.hushwatt.hardware.sensor.Measurement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every driver must do, through Pi4J, on its emulated chip. */
@ParameterizedClass
@EnumSource(value = Chip.class, mode = EnumSource.Mode.EXCLUDE, names = "POWER_SUPPLY")
class GaugeContractTest {
  private static final double SHUNT_OHMS = 0.05;
  private static final long SECOND = 1_000_000_000;

  @Parameter Chip kind;

  private double volts = 3;
  private double chargingAmps;
  private EmulatedChip chip;
  private SampledGauge gauge;

  /** The battery volts that one code stands for, from the data sheet. */
  private double step;

  private long now;
  private long waited;

  @BeforeEach
  void wire() {
    String divider = "divider = ['100 kohm', '100 kohm']";
    String shunt = "shunt = '50 mohm'";
    switch (kind) {
      case ADS1115 -> wire(EmulatedChip.ads1115(() -> volts / 2), divider, 2 * 125e-6);
      case ADS1015 -> wire(EmulatedChip.ads1015(() -> volts / 2), divider, 2 * 2e-3);
      case MCP3008 -> wire(EmulatedChip.mcp3008(() -> volts / 2), divider, 2 * 3.3 / 1024);
      case INA219 ->
          wire(EmulatedChip.ina219(() -> volts - shuntVolts(), this::shuntVolts), shunt, 4e-3);
      case INA226 -> wire(EmulatedChip.ina226(() -> volts, this::shuntVolts), shunt, 1.25e-3);
      case MAX17048 -> wire(EmulatedChip.max17048(() -> volts, () -> volts / 4), "", 78.125e-6);
      case POWER_SUPPLY -> throw new AssertionError("has no registers");
    }
  }

  private void wire(EmulatedChip emulated, String keys, double voltsPerCode) {
    chip = emulated;
    step = voltsPerCode;
    gauge =
        Setups.setup("chip = '" + kind + "'\nstuck_after = '25%'\n" + keys, Setups.SUPERCAPACITOR)
            .byHand(
                chip.buses(),
                nanos -> {
                  waited += nanos;
                  chip.nanos(nanos);
                });
  }

  @AfterEach
  void close() {
    gauge.close();
  }

  private double shuntVolts() {
    return -chargingAmps * SHUNT_OHMS;
  }

  private double slot() {
    now += SECOND;
    chip.nanos(SECOND);
    gauge.settle();
    gauge.sample(now);
    return gauge.available(now);
  }

  private Measurement measure() {
    chip.nanos(SECOND);
    return gauge.sample(now).orElseThrow(() -> new AssertionError(gauge.fault().orElseThrow()));
  }

  /** The sweep sets the top bit of both bytes of the result, and no reading lags a step behind. */
  @Test
  void readsEachVoltageLowByAtMostOneStep() {
    for (int i = 0; i < 400; i++) {
      volts = 1.5 + i * 0.00671;
      assertThat(measure().volts()).isBetween(volts - step - 1e-9, volts + 1e-9);
    }
  }

  @Test
  void givesTheEnergyInTheCapacitor() {
    assertThat(gauge.capacity()).isEqualTo(60);
    assertThat(slot()).isBetween(25 - 30 * step, 25 + 1e-9);
  }

  @Test
  void readsCurrentOfBothSignsOrNone() {
    for (double amps : new double[] {1.2, 0.013, 0, -0.013, -1.2}) {
      chargingAmps = amps;
      Measurement measured = measure();
      assertThat(measured.volts()).isCloseTo(volts, within(step + 1e-5));
      if (kind.measuresCurrent()) {
        assertThat(measured.amps()).isCloseTo(amps, within(10e-6 / SHUNT_OHMS));
      } else {
        assertThat(measured.amps()).isNaN();
      }
    }
  }

  @Test
  void reportsTheChargeOnlyIfTheChipDoes() {
    assertThat(measure().share()).isEqualByComparingTo(kind.reportsCharge() ? 0.75 : Double.NaN);
  }

  @Test
  void noiseShowsAndAveragesOut() {
    chip.addNoise(0.02, 7);
    DoubleSummaryStatistics seen =
        IntStream.range(0, 500).mapToDouble(i -> measure().volts()).summaryStatistics();
    assertThat(seen.getMax() - seen.getMin()).isGreaterThan(0.005);
    assertThat(seen.getAverage()).isCloseTo(volts - step / 2, within(0.003));
  }

  @ParameterizedTest
  @EnumSource(names = {"NO_ACKNOWLEDGE", "TIME_OUT"})
  void aFailureSilencesAtOnceIsCountedAndClears(Fault fault) {
    double before = slot();
    chip.inject(fault);
    waited = 0;
    assertThat(slot()).isNaN();
    assertThat(waited).isLessThan(SECOND / 2);
    assertThat(slot()).isNaN();
    assertThat(gauge.faults()).isEqualTo(2);
    assertThat(gauge.fault().orElseThrow()).contains(kind.name());

    chip.inject(Fault.NONE);
    assertThat(slot()).isEqualTo(before);
    assertThat(gauge.fault()).isEmpty();
  }

  @Test
  void aStuckValueIsNoticedUnderLoadAndClears() {
    slot();
    chip.inject(Fault.STUCK);
    for (int i = 0; i < 200; i++) {
      assertThat(slot()).as("an idle battery may hold still").isPositive();
    }
    volts = 2.4;
    gauge.debit(16);
    assertThat(slot()).isNaN();
    assertThat(gauge.fault().orElseThrow()).contains("stuck");

    chip.inject(Fault.NONE);
    assertThat(slot()).isCloseTo(8.8, within(0.2));
  }

  @Test
  void anImplausibleVoltageSilences() {
    for (double wrong : new double[] {-1, 0, 5, 40}) {
      volts = wrong;
      assertThat(slot()).as("%s V", wrong).isNaN();
      volts = 3;
      assertThat(slot()).isPositive();
    }
    assertThat(gauge.faults()).isEqualTo(4);
  }
}
