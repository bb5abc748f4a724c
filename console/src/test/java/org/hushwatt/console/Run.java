package org.hushwatt.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hushwatt.console.cli.Terminal;

/** A command line run in this process: its exit code and what it printed. */
public record Run(int exit, String out, String err) {
  /** Each argument goes as its text, so paths and numbers can be given as they are. */
  public static Run of(Object... arguments) {
    return withInput("", arguments);
  }

  public static Run withInput(String input, Object... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var in = new ByteArrayInputStream(input.getBytes(UTF_8));
    int exit =
        Hushwatt.run(
            new Terminal(in, out, err, false, false),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Asserts that the command succeeded. */
  public Run ok() {
    assertThat(exit).as("exit code of %s", this).isZero();
    return this;
  }

  /** The value at a path of keys and indices in the output, which must be one JSON object. */
  public Object json(Object... path) {
    try (JsonParser parser = new JsonFactory().createParser(out)) {
      assertThat(parser.nextToken()).as("%s", this).isEqualTo(JsonToken.START_OBJECT);
      Object value = read(parser);
      assertThat(parser.nextToken()).as("what follows the object").isNull();
      for (Object step : path) {
        if (step instanceof Integer index) {
          value = ((List<?>) value).get(index);
        } else {
          assertThat(((Map<?, ?>) value).containsKey(step)).as("%s in %s", step, out).isTrue();
          value = ((Map<?, ?>) value).get(step);
        }
      }
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public double number(Object... path) {
    return (Double) json(path);
  }

  private static Object read(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> object = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String key = parser.currentName();
          parser.nextToken();
          object.put(key, read(parser));
        }
        yield object;
      }
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(read(parser));
        }
        yield items;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> null;
      default -> parser.getText();
    };
  }
}
