package org.hushwatt.console.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hushwatt.node.mqtt.Json;
import org.jspecify.annotations.Nullable;

/** A JSON object with its keys in the order given. {@link #toString} is its text, on one line. */
public final class JsonObject implements Json.Fields {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /** Adds any value that {@link Json#text} writes. */
  public JsonObject put(String key, @Nullable Object value) {
    fields.put(key, value);
    return this;
  }

  @Override
  public Map<String, @Nullable Object> fields() {
    return fields;
  }

  @Override
  public String toString() {
    return Json.text(fields);
  }
}
