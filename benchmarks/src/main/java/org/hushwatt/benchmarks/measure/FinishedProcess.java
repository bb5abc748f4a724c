package org.hushwatt.benchmarks.measure;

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
public record FinishedProcess(double seconds, double peakBytes, Path output) {
  public double number(String key) throws IOException {
    return number(Json.read(Files.readAllBytes(output)).orElse(Map.of()), key);
  }

  public static double number(Map<String, Object> json, String key) {
    if (json.get(key) instanceof Number number) {
      return number.doubleValue();
    }
    throw new IllegalStateException("no number " + key + " in " + json);
  }

  public String text() throws IOException {
    return Files.readString(output);
  }
}
