package org.hushwatt.weather;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.hushwatt.files.Decimal;
import org.hushwatt.weather.calendar.Stamp;
import org.hushwatt.weather.calendar.Year;
import org.hushwatt.weather.sheet.Readings.Reading;

/** The days on which a charge controller logged what a full battery took, and not the sunlight. */
final class FloatDays {
  private final Map<Integer, Double> joules = new HashMap<>();
  private final Set<Integer> full = new HashSet<>();

  FloatDays(Iterable<Reading> readings) {
    for (Reading reading : readings) {
      if (reading.batteryFull()) {
        full.add(day(reading.stamp()));
      }
    }
  }

  void add(Reading reading, double energy) {
    if (!full.isEmpty()) {
      joules.merge(day(reading.stamp()), energy, Double::sum);
    }
  }

  Optional<String> warning(double meanWatts) {
    if (full.isEmpty()) {
      return Optional.empty();
    }
    double[] others =
        joules.entrySet().stream()
            .filter(day -> !full.contains(day.getKey()))
            .mapToDouble(day -> day.getValue() / Year.DAY_SECONDS)
            .toArray();
    String otherDays =
        others.length == 0
            ? ""
            : "; the other days gave "
                + Decimal.format(DoubleStream.of(others).average().orElseThrow(), 4)
                + " W";
    return Optional.of(
        ("the charge controller was in float or absorption on %d of %d days, so the mean of %s W is"
                + " only what a full battery took%s. A record of irradiance shows what the panel can give")
            .formatted(
                full.size(), full.size() + others.length, Decimal.format(meanWatts, 4), otherDays));
  }

  private static int day(Stamp stamp) {
    return (stamp.year() * 32 + stamp.first()) * 32 + stamp.second();
  }
}
