package org.hushwatt.compiler.solar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hushwatt.compiler.solar.RateCurve.Rung;
import org.hushwatt.weather.calendar.Year;
import org.junit.jupiter.api.Test;

class PanelSizingTest {
  /** A 10 W panel that gives so much for six hours a day, against an idle draw of 1 W. */
  private static PanelSizing sizing(double watts, double wattHours) {
    double[] harvest =
        IntStream.range(0, Year.STEPS)
            .mapToDouble(step -> step % Year.STEPS_A_DAY < 36 ? watts : 0)
            .toArray();
    WeatherRun weatherRun =
        new WeatherRun(
            new SolarBattery(3600 * wattHours, 1, 0),
            new RateCurve(List.of(Rung.SILENCE)),
            harvest);
    return new PanelSizing(weatherRun, OptionalDouble.of(10));
  }

  @Test
  void aNodeThatIsBigEnoughGetsNoAdvice() {
    assertThat(sizing(8, 18.1).advice(0)).isEmpty();
  }

  @Test
  void noPanelMakesUpForABatteryThatCannotLastTheNight() {
    assertThat(sizing(8, 17).advice(0.04).orElseThrow())
        .contains("4% of the year", "a battery of 19 Wh with this panel")
        .doesNotContain("a panel of");
  }

  @Test
  void noBatteryMakesUpForAPanelThatHarvestsLessThanTheIdleDraw() {
    assertThat(sizing(3, 50_000).advice(0).orElseThrow())
        .contains("once its first charge is gone", "a panel of 14 W with this battery")
        .doesNotContain("with this panel");
  }
}
