package org.hushwatt.compatibility;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hushwatt.files.JsonTree;

/**
 * The keys in JSON documents, and CSV headings. A key is "label: .path[].key = type". A null value
 * has no type.
 */
final class JsonShape {
  private final Set<String> facts = new TreeSet<>();

  void add(String label, String json) throws IOException {
    List<JsonTree> values = JsonTree.parse(Path.of("output"), json);
    if (values.isEmpty() || values.get(0).kind() != JsonToken.START_OBJECT) {
      throw new IOException(label + " is not a JSON object: " + json);
    }
    addMembers(label + ": ", values.get(0));
  }

  void addColumns(String label, String csv) {
    for (String heading : csv.lines().findFirst().orElseThrow().split(",")) {
      facts.add(label + ": column " + heading);
    }
  }

  /** A key that had a type in one document and was null in another is listed once. */
  Set<String> facts() {
    Set<String> distinct = new TreeSet<>(facts);
    facts.stream()
        .filter(fact -> fact.contains(" = "))
        .forEach(fact -> distinct.remove(fact.substring(0, fact.lastIndexOf(" = "))));
    return distinct;
  }

  private void addMembers(String path, JsonTree object) {
    object.members().forEach((key, member) -> addValue(path + "." + key, member));
  }

  private void addValue(String path, JsonTree value) {
    switch (value.kind()) {
      case START_OBJECT -> {
        facts.add(path + " = object");
        addMembers(path, value);
      }
      case START_ARRAY -> {
        facts.add(path + " = list");
        // Whether there are any depends on the run.
        if (!path.matches(".*\\.(notes|warnings|findings|events)")) {
          value.items().forEach(item -> addValue(path + "[]", item));
        }
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> facts.add(path + " = number");
      case VALUE_TRUE, VALUE_FALSE -> facts.add(path + " = boolean");
      // A build that runs from classes, and not from jars, has no version.
      case VALUE_STRING -> facts.add(path.endsWith(".agent_version") ? path : path + " = text");
      default -> facts.add(path);
    }
  }
}
