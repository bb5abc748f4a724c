package org.hushwatt.compiler.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hushwatt.captures.Capture;
import org.hushwatt.captures.CaptureOptions;
import org.hushwatt.weather.Weather;
import org.hushwatt.weather.sheet.WeatherOptions;

/** The captures and weather that a scenario names, read once for all its variations. */
public final class DataFiles {
  private final Map<List<Object>, Capture> captures = new ConcurrentHashMap<>();
  private final Map<List<Object>, Weather> weather = new ConcurrentHashMap<>();

  Capture capture(Path file, CaptureOptions options) {
    return captures.computeIfAbsent(List.of(file, options), key -> Capture.read(file, options));
  }

  Weather weather(Path file, WeatherOptions hints) {
    return weather.computeIfAbsent(List.of(file, hints), key -> Weather.read(file, hints));
  }
}
