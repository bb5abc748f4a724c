package org.hushwatt.node.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes all JSON, and reads the small objects that travel over MQTT. */
public final class Json {
  /** The largest payload that is read. */
  public static final int MAX_BYTES = 64 << 10;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(8).build())
          .build();

  private Json() {}

  /** A value that is written as an object with these fields. */
  public interface Fields {
    Map<String, ? extends @Nullable Object> fields();
  }

  /** The object in UTF-8; see {@link #text}. */
  public static byte[] write(Map<String, ? extends @Nullable Object> object) {
    return text(object).getBytes(UTF_8);
  }

  /**
   * The object on one line. A value is a number, boolean, Map, {@link Fields}, Iterable, {@code
   * double[]} or Optional; anything else is written as its text. Null, an empty Optional and a
   * number that is not finite become {@code null}.
   */
  public static String text(Map<String, ? extends @Nullable Object> object) {
    StringWriter text = new StringWriter(256);
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(out, object);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value == null || (value instanceof Number any && !Double.isFinite(any.doubleValue()))) {
      out.writeNull();
    } else if (value instanceof Number number) {
      out.writeNumber(number.toString());
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Optional<?> optional) {
      write(out, optional.orElse(null));
    } else if (value instanceof Fields object) {
      write(out, object.fields());
    } else if (value instanceof Map<?, ?> object) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : object.entrySet()) {
        out.writeFieldName(String.valueOf(field.getKey()));
        write(out, field.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof double[] numbers) {
      write(out, Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof Iterable<?> items && !(value instanceof Path)) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else {
      out.writeString(value.toString());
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
