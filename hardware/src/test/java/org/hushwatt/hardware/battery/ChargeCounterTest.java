package org.hushwatt.hardware.battery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hushwatt.hardware.sensor.Measurement;
import org.hushwatt.hardware.sensor.SensorException;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChargeCounterTest {
  private static final VoltageCurve BUILT_IN = Chemistry.LIFEPO4.curve();

  /** A cell of 1 Ah, so that amperes are C. */
  private static final double JOULES = 3600 * BUILT_IN.meanVolts();

  private final ChargeCounter counter = new ChargeCounter(BUILT_IN, JOULES);

  private double share(double volts, double amps, double seconds) throws SensorException {
    return counter.joules(new Measurement(volts, amps, Double.NaN), seconds) / JOULES;
  }

  @Test
  void countsWhereTheVoltageSaysNothing() throws SensorException {
    assertThat(share(3.6, 0, 0)).isCloseTo(1, within(1e-9));
    share(3.32, -0.5, 0);
    for (int minute = 1; minute < 60; minute++) {
      share(3.32, -0.5, 60);
    }
    assertThat(share(3.32, -0.5, 60)).isCloseTo(BUILT_IN.energyShare(0.5), within(1e-9));
  }

  @Test
  void startsLowOnThePlateauAndLowerStillWhileCharging() throws SensorException {
    assertThat(share(3.305, 0, 0)).isBetween(0.2, 0.5);
    assertThat(
            new ChargeCounter(BUILT_IN, JOULES).joules(new Measurement(3.38, 0.2, Double.NaN), 0)
                / JOULES)
        .isLessThan(0.25);
  }

  @Test
  void gainsNothingOverAGapInTheReadings() throws SensorException {
    double before = share(3.33, 0.2, 0);
    assertThat(share(3.33, 0.2, 7200)).isEqualTo(before);
  }

  /** The sensor's offset flatters by 2.4% a day, and the charger never fills the cell. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.3})
  void aMonthOnAMeasuredCellDoesNotDriftAway(double dailySwing) throws SensorException {
    VoltageCurve cell = CurveFile.read(Needs.shared("data/battery/lifepo4-ocv.csv"));
    double charge = 0.1;
    double worstHigh = 0;
    double worstLow = 0;
    for (int minute = 0; minute < 30 * 1440; minute++) {
      double amps = (minute % 1440 < 720 ? 1 : -1) * dailySwing / 12;
      charge += amps / 60;
      double error = share(cell.volts(charge), amps + 0.001, 60) - cell.energyShare(charge);
      worstHigh = Math.max(worstHigh, error);
      worstLow = Math.max(worstLow, -error);
    }
    assertThat(worstHigh).isLessThan(0.1);
    assertThat(worstLow).isLessThan(0.1);
  }

  private double hold(double volts, int tenths) throws SensorException {
    double share = Double.NaN;
    for (int reading = 0; reading < tenths; reading++) {
      share = share(volts, 0, 0.1);
    }
    return share;
  }

  @Test
  void aDipIsNoReadingAndMovesTheCountOnlyIfItLasts() throws SensorException {
    share(3.6, 0, 0);
    double before = hold(3.33, 400);
    assertThat(before).isCloseTo(0.95, within(0.01));

    assertThat(hold(3.10, 3)).isNaN();
    assertThat(hold(3.33, 1)).isCloseTo(before, within(1e-9));
    assertThat(hold(3.10, 52)).isCloseTo(0.057, within(0.01));
  }

  @Test
  void aSpikeDoesNotFillTheCount() throws SensorException {
    double before = hold(3.25, 400);
    hold(3.6, 3);
    assertThat(counter.count().orElseThrow()).isLessThan(0.3);
    assertThat(hold(3.25, 1)).isEqualTo(before);
    assertThat(hold(3.6, 52)).isCloseTo(1, within(1e-9));
  }

  @Test
  void oneSlowReadingDoesNotLastHoweverLongItStands() throws SensorException {
    share(3.6, 0, 0);
    share(3.10, 0, 60);
    share(3.10, 0, 60);
    assertThat(share(3.45, 0, 60)).isGreaterThan(0.98);
  }

  @Test
  void aDipAtTheStartCostsNeitherTheSavedCountNorAFreshOne() throws SensorException {
    share(3.10, 0, 0);
    assertThat(hold(3.6, 60)).isCloseTo(1, within(1e-9));

    ChargeCounter resumed = new ChargeCounter(BUILT_IN, JOULES);
    resumed.resume(0.9);
    resumed.joules(new Measurement(3.10, 0, Double.NaN), 0);
    resumed.joules(new Measurement(3.33, 0, Double.NaN), 1);
    assertThat(resumed.count().orElseThrow()).isCloseTo(0.89, within(1e-9));
  }
}
