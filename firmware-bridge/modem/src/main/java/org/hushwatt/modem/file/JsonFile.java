package org.hushwatt.modem.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.TextFile;

/**
 * A JSON file that holds one object, with its values by their path, such as {@code
 * /global/core:datatype}.
 */
final class JsonFile {
  private static final int MAX_BYTES = 16 << 20;

  /** JSON's true, false or null. */
  private record Literal(String word) {
    @Override
    public String toString() {
      return word;
    }
  }

  private final Path file;

  /** Every value at a path, in order; the items of a list share the list's path. */
  private final Map<String, List<Object>> values = new HashMap<>();

  JsonFile(Path file) {
    this.file = file;
    try (JsonParser parser = new JsonFactory().createParser(TextFile.read(file, MAX_BYTES))) {
      parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw InputException.in(file, "expected a JSON object");
      }
      read(parser, "");
      if (parser.nextToken() != null) {
        throw InputException.at(
            file, parser.currentLocation().getLineNr(), "expected one JSON object, and found more");
      }
    } catch (JsonProcessingException e) {
      long line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      // Jackson's first clause names the fault, and the rest is advice to programmers.
      String fault = e.getOriginalMessage().split(": ", 2)[0].replaceAll(" \\(code [^)]*\\)", "");
      throw InputException.at(file, line, "is not valid JSON: " + InputException.quote(fault));
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  /** The text of the value at this path; empty if there is none. */
  String text(String path) {
    return values.getOrDefault(path, List.of()).stream()
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }

  /** The numbers at this path, all finite and not negative; none if it is absent. */
  double[] numbers(String path) {
    List<Object> found = values.getOrDefault(path, List.of());
    for (Object value : found) {
      if (!(value instanceof Double number && number >= 0 && number < 1e30)) {
        throw InputException.in(
            file,
            path.substring(1)
                + ": expected a number from 0 to 1e30, found "
                + (value instanceof String text
                    ? "the text " + InputException.quote(text)
                    : value));
      }
    }
    return found.stream().mapToDouble(Double.class::cast).toArray();
  }

  double number(String path, double otherwise) {
    return DoubleStream.of(numbers(path)).max().orElse(otherwise);
  }

  /** The parser limits the depth. */
  private void read(JsonParser parser, String path) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        parser.nextToken();
        read(parser, path + "/" + key);
      }
    } else if (token == JsonToken.START_ARRAY) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        read(parser, path);
      }
    } else {
      Object value =
          switch (token) {
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_STRING -> parser.getText();
            default -> new Literal(parser.getText());
          };
      values.computeIfAbsent(path, absent -> new ArrayList<>()).add(value);
    }
  }
}
