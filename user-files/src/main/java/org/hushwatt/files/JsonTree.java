package org.hushwatt.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A JSON value from a user's file. A member that is absent or null is empty, so a path can be
 * followed without checks.
 *
 * @param text a string, number or boolean as it was written; empty for anything else
 */
public record JsonTree(String text, List<JsonTree> items, Map<String, JsonTree> members) {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_TOKENS = 10_000_000;
  private static final JsonTree EMPTY = new JsonTree("", List.of(), Map.of());
  private static final Pattern START =
      Pattern.compile("\\s*(\\[\\s*){0,2}\\{\\s*(\"|$)|\\s*\\[\\s*$");
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxTokenCount(MAX_TOKENS)
                  .build())
          .build();

  /** Whether the first line that is not blank begins a JSON object or a list of them. */
  public static boolean begins(List<String> lines) {
    return lines.stream()
        .filter(line -> !line.isBlank())
        .limit(1)
        .anyMatch(line -> START.matcher(line).lookingAt());
  }

  /** The values that follow one another in the text; most files have one. */
  public static List<JsonTree> parse(Path file, String text) {
    List<JsonTree> values = new ArrayList<>();
    try (JsonParser parser = FACTORY.createParser(text)) {
      while (parser.nextToken() != null) {
        values.add(read(parser));
      }
    } catch (StreamConstraintsException e) {
      throw InputException.in(
          file,
          "is JSON past the limit of "
              + MAX_DEPTH
              + " levels or "
              + MAX_TOKENS
              + " keys and values");
    } catch (JsonProcessingException e) {
      throw InputException.at(
          file,
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          "the JSON is damaged or cut short here; fetch it again");
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
    return values;
  }

  /** The value at a path of keys. */
  public JsonTree get(String... path) {
    JsonTree value = this;
    for (String key : path) {
      value = value.members.getOrDefault(key, EMPTY);
    }
    return value;
  }

  public JsonTree item(int index) {
    return index < items.size() ? items.get(index) : EMPTY;
  }

  public boolean isEmpty() {
    return text.isEmpty() && items.isEmpty() && members.isEmpty();
  }

  private static JsonTree read(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, JsonTree> members = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        parser.nextToken();
        members.put(key, read(parser));
      }
      return new JsonTree("", List.of(), members);
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<JsonTree> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return new JsonTree("", items, Map.of());
    }
    return parser.currentToken() == JsonToken.VALUE_NULL
        ? EMPTY
        : new JsonTree(parser.getText(), List.of(), Map.of());
  }
}
