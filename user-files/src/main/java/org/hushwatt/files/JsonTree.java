package org.hushwatt.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A JSON value from a user's file. A member that is absent or null is empty, so a path can be
 * followed without checks.
 *
 * @param text a string, number or boolean as it was written; empty for anything else
 */
public record JsonTree(
    Path file, JsonToken kind, String text, List<JsonTree> items, Map<String, JsonTree> members) {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_TOKENS = 10_000_000;
  private static final int MAX_OBJECT_BYTES = 16 << 20;
  private static final Pattern START =
      Pattern.compile("\\s*(\\[\\s*){0,2}\\{\\s*(\"|$)|\\s*\\[\\s*$");
  private static final JsonFactory LENIENT =
      limited().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  private static final JsonFactory STRICT =
      limited().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  /** Whether the first line that is not blank begins a JSON object or a list of them. */
  public static boolean begins(List<String> lines) {
    return lines.stream()
        .filter(line -> !line.isBlank())
        .limit(1)
        .anyMatch(line -> START.matcher(line).lookingAt());
  }

  /** The values that follow one another in another program's export; most have one. */
  public static List<JsonTree> parse(Path file, String text) {
    return parse(file, text, LENIENT);
  }

  /** A file that must hold one object, in standard JSON and with no key twice. */
  public static JsonTree object(Path file) {
    List<JsonTree> values = parse(file, TextFile.read(file, MAX_OBJECT_BYTES), STRICT);
    if (values.size() != 1 || values.get(0).kind != JsonToken.START_OBJECT) {
      throw InputException.in(file, "expected one JSON object");
    }
    return values.get(0);
  }

  /** The value at a path of keys. */
  public JsonTree get(String... path) {
    JsonTree value = this;
    for (String key : path) {
      JsonTree member = value.members.get(key);
      value = member == null ? absent() : member;
    }
    return value;
  }

  public JsonTree item(int index) {
    return index < items.size() ? items.get(index) : absent();
  }

  public boolean isEmpty() {
    return text.isEmpty() && items.isEmpty() && members.isEmpty();
  }

  /** Every number at a path of keys, through any lists on the way. None may be negative. */
  public double[] numbers(String... path) {
    Stream<JsonTree> found = Stream.of(this);
    for (String key : path) {
      found = found.flatMap(value -> value.get(key).unlisted());
    }
    return found.mapToDouble(value -> value.asNumber(String.join("/", path))).toArray();
  }

  /** The largest of {@link #numbers}. */
  public double numberOr(double otherwise, String... path) {
    return DoubleStream.of(numbers(path)).max().orElse(otherwise);
  }

  private double asNumber(String name) {
    double number = kind.isNumeric() ? Double.parseDouble(text) : Double.NaN;
    if (number >= 0 && number < 1e30) {
      return number;
    }
    String found =
        switch (kind) {
          case VALUE_STRING -> "the text " + InputException.quote(text);
          case VALUE_NULL -> "null";
          case START_OBJECT -> "an object";
          default -> text;
        };
    throw InputException.in(file, name + ": expected a number from 0 to 1e30, found " + found);
  }

  private Stream<JsonTree> unlisted() {
    return kind == JsonToken.START_ARRAY || kind == JsonToken.NOT_AVAILABLE
        ? items.stream().flatMap(JsonTree::unlisted)
        : Stream.of(this);
  }

  private JsonTree absent() {
    return new JsonTree(file, JsonToken.NOT_AVAILABLE, "", List.of(), Map.of());
  }

  private static JsonFactoryBuilder limited() {
    return new JsonFactoryBuilder()
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(MAX_DEPTH)
                .maxTokenCount(MAX_TOKENS)
                .build());
  }

  private static List<JsonTree> parse(Path file, String text, JsonFactory factory) {
    List<JsonTree> values = new ArrayList<>();
    try (JsonParser parser = factory.createParser(text)) {
      while (parser.nextToken() != null) {
        values.add(read(file, parser));
      }
    } catch (StreamConstraintsException e) {
      throw InputException.in(
          file,
          "is JSON past the limit of %d levels or %d keys and values"
              .formatted(MAX_DEPTH, MAX_TOKENS));
    } catch (JsonProcessingException e) {
      // Jackson's first clause names the fault, and the rest is advice to programmers.
      String fault = e.getOriginalMessage().split(": ", 2)[0].replaceAll(" \\(code [^)]*\\)", "");
      throw InputException.at(
          file,
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          factory == STRICT
              ? "is not valid JSON: " + InputException.quote(fault)
              : "the JSON is damaged or cut short here; fetch it again");
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
    return values;
  }

  private static JsonTree read(Path file, JsonParser parser) throws IOException {
    JsonToken kind = parser.currentToken();
    if (kind == JsonToken.START_OBJECT) {
      Map<String, JsonTree> members = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        parser.nextToken();
        members.put(key, read(file, parser));
      }
      return new JsonTree(file, kind, "", List.of(), members);
    }
    if (kind == JsonToken.START_ARRAY) {
      List<JsonTree> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(file, parser));
      }
      return new JsonTree(file, kind, "", items, Map.of());
    }
    String text = kind == JsonToken.VALUE_NULL ? "" : parser.getText();
    return new JsonTree(file, kind, text, List.of(), Map.of());
  }
}
