package org.hushwatt.node.mqtt;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The small JSON objects that travel over MQTT, as maps of text, numbers, flags and maps. */
public final class Json {
  /** The largest payload that is read. */
  public static final int MAX_BYTES = 64 << 10;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(8).build())
          .build();

  private Json() {}

  /** A number that is not finite is written as null. */
  public static byte[] write(Map<String, ? extends @Nullable Object> object) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
    try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
      write(out, object);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> object) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : object.entrySet()) {
        out.writeFieldName(String.valueOf(field.getKey()));
        write(out, field.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      out.writeNull();
    } else {
      out.writeObject(value);
    }
  }

  /**
   * The object in a payload, or empty if it holds anything else. Whole numbers are Long and others
   * Double; nulls and lists are left out.
   */
  public static Optional<Map<String, Object>> read(byte[] payload) {
    if (payload.length > MAX_BYTES) {
      return Optional.empty();
    }
    try (JsonParser in = FACTORY.createParser(payload)) {
      if (in.nextToken() != JsonToken.START_OBJECT) {
        return Optional.empty();
      }
      Map<String, Object> object = fields(in);
      return in.nextToken() == null ? Optional.of(object) : Optional.empty();
    } catch (IOException malformed) {
      return Optional.empty();
    }
  }

  private static Map<String, Object> fields(JsonParser in) throws IOException {
    Map<String, Object> object = new LinkedHashMap<>();
    while (in.nextToken() == JsonToken.FIELD_NAME) {
      String key = in.currentName();
      switch (in.nextToken()) {
        case START_OBJECT -> object.put(key, fields(in));
        case VALUE_STRING -> object.put(key, in.getText());
        case VALUE_NUMBER_INT -> object.put(key, in.getLongValue());
        case VALUE_NUMBER_FLOAT -> object.put(key, in.getDoubleValue());
        case VALUE_TRUE, VALUE_FALSE -> object.put(key, in.getBooleanValue());
        default -> in.skipChildren();
      }
    }
    return object;
  }
}
