package org.hushwatt.node.mqtt;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.hushwatt.files.TextFile;

/** Typed values from a JSON object that anyone may have written. A wrong one counts as absent. */
record JsonFields(Map<?, ?> json) {
  private static final double MAX_SECONDS = 3650 * 86_400.0;
  private static final Instant LAST_DATE = Instant.parse("9999-12-31T23:59:59Z");

  /** With control characters replaced, so that it is safe to print. */
  Optional<String> text(String key) {
    return json.get(key) instanceof String text
        ? Optional.of(TextFile.printable(text))
        : Optional.empty();
  }

  /** NaN if absent. */
  double number(String key) {
    return json.get(key) instanceof Number number && Double.isFinite(number.doubleValue())
        ? number.doubleValue()
        : Double.NaN;
  }

  /** 0 if absent. */
  long count(String key) {
    return json.get(key) instanceof Long count ? Math.max(0, count) : 0;
  }

  Optional<Duration> seconds(String key) {
    double seconds = number(key);
    return seconds >= 0 && seconds <= MAX_SECONDS
        ? Optional.of(Duration.ofMillis(Math.round(seconds * 1000)))
        : Optional.empty();
  }

  Optional<Instant> date(String key) {
    try {
      return text(key)
          .map(Instant::parse)
          .filter(date -> !date.isBefore(Instant.EPOCH) && !date.isAfter(LAST_DATE));
    } catch (DateTimeException malformed) {
      return Optional.empty();
    }
  }

  Optional<JsonFields> object(String key) {
    return json.get(key) instanceof Map<?, ?> inner
        ? Optional.of(new JsonFields(inner))
        : Optional.empty();
  }
}
