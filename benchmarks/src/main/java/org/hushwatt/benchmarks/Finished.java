package org.hushwatt.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.hushwatt.node.mqtt.Json;

/**
 * A process that has ended well.
 *
 * @param peakBytes 0 unless its memory was watched
 * @param output the file of its standard output
 */
record Finished(double seconds, double peakBytes, Path output) {
  double number(String key) throws IOException {
    return number(Json.read(Files.readAllBytes(output)).orElse(Map.of()), key);
  }

  static double number(Map<String, Object> json, String key) {
    if (json.get(key) instanceof Number number) {
      return number.doubleValue();
    }
    throw new IllegalStateException("no number " + key + " in " + json);
  }

  String text() throws IOException {
    return Files.readString(output);
  }
}
