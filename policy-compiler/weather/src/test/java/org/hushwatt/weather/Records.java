package org.hushwatt.weather;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.BiFunction;
import org.hushwatt.files.Settings;
import org.hushwatt.weather.sheet.WeatherOptions;

/** Writes one made-up sky as the files of different services and loggers. */
final class Records {
  static final Weather SKY = Weather.synthetic(40, -105, 0.3);
  static final LocalDateTime JUNE = LocalDateTime.of(2023, 6, 10, 0, 0);

  private Records() {}

  /** A line an hour, from the hour's start in UTC-7 and its mean irradiance. */
  static String hours(
      LocalDateTime first, int count, BiFunction<LocalDateTime, Long, String> line) {
    StringBuilder text = new StringBuilder();
    for (int hour = 0; hour < count; hour++) {
      LocalDateTime start = first.plusHours(hour);
      text.append(line.apply(start, irradiance(start))).append('\n');
    }
    return text.toString();
  }

  static long irradiance(LocalDateTime start) {
    return Math.round(hourMean(SKY, start, 1000));
  }

  static double hourMean(Weather weather, LocalDateTime start, double panel) {
    Instant from = start.toInstant(ZoneOffset.ofHours(-7));
    double sum = 0;
    for (int step = 0; step < 6; step++) {
      sum += weather.watts(from.plusSeconds(600L * step).toEpochMilli(), panel);
    }
    return sum / 6;
  }

  static String as(String pattern, LocalDateTime time) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time);
  }

  /** Reads the text as a file, with these keys of a scenario's harvest. */
  static Weather read(Path folder, String text, String keys) {
    return Weather.read(
        write(folder, text), WeatherOptions.of(Settings.parse(keys, Path.of("s.toml")).root()));
  }

  static Path write(Path folder, String text) {
    try {
      return Files.writeString(folder.resolve("weather.csv"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
