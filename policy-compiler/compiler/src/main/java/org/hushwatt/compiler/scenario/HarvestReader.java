package org.hushwatt.compiler.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hushwatt.compiler.harvest.Arrivals;
import org.hushwatt.compiler.harvest.MarkovHarvest;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;
import org.hushwatt.table.Hardware;
import org.hushwatt.weather.Weather;
import org.hushwatt.weather.sheet.WeatherOptions;

/** Reads the {@code [harvest]} table. */
final class HarvestReader {
  private static final int MAX_QUANTA = 100_000;

  private enum Model {
    TRUNCATED_GEOMETRIC,
    BERNOULLI,
    DETERMINISTIC,
    TABLE,
    MARKOV,
    TRACE,
    SUN
  }

  private HarvestReader() {}

  static boolean isWeather(Section harvest) {
    Model model = model(harvest);
    return model == Model.TRACE || model == Model.SUN;
  }

  /** The supply with this table's harvest. */
  static Supply.Quanta supply(
      Section harvest,
      double size,
      double reserve,
      int maxSpend,
      double idle,
      double quantumPower,
      Hardware hardware) {
    Optional<MarkovHarvest> markov =
        model(harvest) == Model.MARKOV ? Optional.of(markov(harvest)) : Optional.empty();
    Arrivals arrivals = markov.isPresent() ? markov.get().arrivals() : arrivals(harvest);
    return new Supply.Quanta(
        size, reserve, maxSpend, arrivals, idle, quantumPower, markov, hardware);
  }

  private static MarkovHarvest markov(Section harvest) {
    double[] amounts = harvest.numbers("amounts", MAX_QUANTA, 0, MAX_QUANTA);
    if (Arrays.stream(amounts).anyMatch(amount -> amount != Math.rint(amount))) {
      throw harvest.error("amounts", "expected whole numbers of quanta");
    }
    if (Arrays.stream(amounts).distinct().count() < amounts.length) {
      throw harvest.error(
          "amounts", "expected them all to differ, as a node tells the state from the amount");
    }
    return new MarkovHarvest(
        Arrays.stream(amounts).mapToInt(amount -> (int) amount).toArray(),
        Probabilities.chain(harvest, "amounts", amounts.length));
  }

  private static Arrivals arrivals(Section harvest) {
    Model model = model(harvest);
    if (model == Model.TABLE) {
      return Arrivals.table(Probabilities.read(harvest, MAX_QUANTA + 1));
    }
    if (model == Model.DETERMINISTIC) {
      return Arrivals.deterministic(harvest.integer("mean", 0, MAX_QUANTA));
    }
    int max = harvest.integer("max", 0, MAX_QUANTA);
    double mean = harvest.number("mean", 0, MAX_QUANTA);
    if (mean > max) {
      throw harvest.error(
          "mean",
          "expected at most harvest.max, which is " + max + ", found " + Decimal.format(mean, 12));
    }
    return model == Model.BERNOULLI
        ? Arrivals.bernoulli(mean, max)
        : Arrivals.truncatedGeometric(mean, max);
  }

  static Supply.Solar solar(
      Section harvest, OptionalDouble reserve, Hardware hardware, DataFiles files) {
    Weather weather =
        model(harvest) == Model.SUN
            ? Weather.synthetic(
                harvest.number("latitude", -90, 90),
                harvest.number("longitude", -180, 180),
                harvest.quantity("cloudiness", Quantity.SHARE, 0, 1))
            : files.weather(harvest.path("file"), WeatherOptions.of(harvest));
    if (!weather.isIrradiance() && harvest.has("panel")) {
      throw harvest.error(
          "panel", weather.label() + " holds harvested power, not irradiance; remove this key");
    }
    return new Supply.Solar(
        weather,
        weather.isIrradiance()
            ? harvest.quantity("panel", Quantity.POWER, 0, RealUnits.MAX_WATTS)
            : 0,
        reserve,
        hardware);
  }

  /** The model, once the table is known to hold only that model's keys. */
  private static Model model(Section harvest) {
    for (String key : List.of("tilt", "slope", "angle", "azimuth", "aspect", "orientation")) {
      if (harvest.has(key)) {
        throw harvest.error(
            key,
            "a panel's direction is not modelled. Download the irradiance on its plane, as PVGIS's"
                + " hourly series gives for a slope and an azimuth, and name that file under model ="
                + " \"trace\"");
      }
    }
    if (!harvest.has("model")) {
      // A misspelt "model" is better reported as that than as missing.
      harvest.allow(
          WeatherOptions.KEYS,
          "model",
          "mean",
          "max",
          "probabilities",
          "amounts",
          "transitions",
          "quantum",
          "file",
          "panel",
          "latitude",
          "longitude",
          "cloudiness");
    }
    Model model = harvest.choice("model", Model.class);
    switch (model) {
      case TRUNCATED_GEOMETRIC, BERNOULLI -> harvest.allow("model", "mean", "max", "quantum");
      case DETERMINISTIC -> harvest.allow("model", "mean", "quantum");
      case TABLE -> harvest.allow("model", "probabilities", "quantum");
      case MARKOV -> harvest.allow("model", "amounts", "transitions", "quantum");
      case TRACE ->
          harvest.allow(WeatherOptions.KEYS, "model", "file", "panel", "latitude", "longitude");
      case SUN -> harvest.allow("model", "latitude", "longitude", "cloudiness", "panel");
    }
    return model;
  }
}
