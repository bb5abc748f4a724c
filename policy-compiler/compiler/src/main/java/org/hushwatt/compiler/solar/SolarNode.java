package org.hushwatt.compiler.solar;

import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.files.InputException;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Units;
import org.hushwatt.weather.Weather;

/** A scenario whose harvest is weather, as the compiler and the simulation both need it. */
public record SolarNode(Supply.Solar supply, Units units, PriceResponse response) {
  public static SolarNode of(Problem problem, RateModel model, DoubleConsumer progress) {
    return new SolarNode(
        problem.solar(),
        problem.units().orElseThrow(),
        PriceResponse.measure(problem, model, progress));
  }

  public WeatherRun weatherRun(Weather weather) {
    return weatherRun(response.curve(), weather);
  }

  public WeatherRun weatherRun(RateCurve curve, Weather weather) {
    if (weather.isIrradiance() && !supply.weather().isIrradiance()) {
      throw new InputException(
          weather.label()
              + " holds irradiance, but the scenario has no panel: its own weather is a log of power");
    }
    return new WeatherRun(
        SolarBattery.of(units, supply.hardware()), curve, supply.storedWatts(weather));
  }

  /** As a share of the battery; empty if the compiler is to choose. */
  public OptionalDouble reserveShare() {
    return supply.reserveJoules().stream().map(joules -> joules / units.capacityJoules()).findAny();
  }
}
