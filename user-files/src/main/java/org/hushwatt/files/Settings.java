package org.hushwatt.files;

import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * The keys of a TOML file, each with the line that it came from. Letter case in keys does not
 * matter. Immutable; values are read and checked through {@link #root}.
 */
public final class Settings {
  /** The largest file that is read. */
  public static final int MAX_BYTES = 1 << 20;

  private static final int MAX_DEPTH = 8;

  /** Stands as the value of a key that is a table. */
  enum Marker {
    TABLE
  }

  /** A value and its line; the line is 0 for a value that was set from outside the file. */
  public record Entry(Object value, int line) {}

  private final Path file;
  private final Map<String, Entry> entries;

  private Settings(Path file, Map<String, Entry> entries) {
    this.file = file;
    this.entries = entries;
  }

  /** Reads a TOML file. */
  public static Settings read(Path file) {
    return parse(TextFile.read(file, MAX_BYTES), file);
  }

  /** Parses TOML; {@code file} names it in messages, and relative paths start from its folder. */
  public static Settings parse(String text, Path file) {
    if (text.length() > MAX_BYTES) {
      throw InputException.in(file, "is larger than the limit of 1 MiB");
    }
    // Text pasted from a web page or a word processor has no-break spaces.
    TomlParseResult parsed = Toml.parse(text.replace('\u00A0', ' '));
    if (parsed.hasErrors()) {
      TomlParseError first = parsed.errors().get(0);
      int line = first.position().line();
      String source = text.lines().skip(line - 1L).findFirst().orElse("").strip();
      String said = String.valueOf(first.getMessage());
      throw InputException.at(
          file,
          line,
          "not valid TOML at column "
              + first.position().column()
              + " of "
              + InputException.quote(source)
              + ": "
              + said.substring(0, Math.min(said.length(), 200))
              + hint(source));
    }
    Settings settings = new Settings(file, new LinkedHashMap<>());
    settings.add("", parsed, 1);
    return settings;
  }

  /** The file that messages name. */
  public Path file() {
    return file;
  }

  /** The top-level table. */
  public Section root() {
    return new Section(this, "");
  }

  /**
   * A copy with a dotted key set to a number, text, boolean, enum or path, or to a list or array of
   * those.
   */
  public Settings with(String dottedKey, Object value) {
    String key = dottedKey.toLowerCase(Locale.ROOT);
    Map<String, Entry> changed = new LinkedHashMap<>(entries);
    for (int dot = key.indexOf('.'); dot >= 0; dot = key.indexOf('.', dot + 1)) {
      changed.putIfAbsent(key.substring(0, dot), new Entry(Marker.TABLE, 0));
    }
    changed.put(key, new Entry(asRead(key, value, 0), 0));
    return new Settings(file, changed);
  }

  /** A copy of a Java value, in the types that a TOML file would give. */
  private Object asRead(String key, @Nullable Object value, int depth) {
    if (value == null || depth > MAX_DEPTH) {
      throw InputException.in(
          file,
          key
              + (value == null
                  ? ": a value is null"
                  : ": lists nest deeper than the limit of " + MAX_DEPTH));
    }
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> asRead(key, Array.get(value, i), depth + 1))
          .toList();
    }
    if (value instanceof List<?> list) {
      return list.stream().map(item -> asRead(key, item, depth + 1)).toList();
    }
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return ((Number) value).longValue();
    }
    if (value instanceof Float) {
      // 0.1f means 0.1, and widening it would give 0.10000000149.
      return Double.parseDouble(value.toString());
    }
    return value instanceof Path || value instanceof CharSequence ? value.toString() : value;
  }

  /** A copy without a dotted key, or without a table and all that is in it. */
  public Settings without(String dottedKey) {
    String gone = dottedKey.toLowerCase(Locale.ROOT);
    Map<String, Entry> changed = new LinkedHashMap<>(entries);
    changed.keySet().removeIf(key -> key.equals(gone) || key.startsWith(gone + "."));
    return new Settings(file, changed);
  }

  /** Every value by its dotted key, in the file's order. */
  public Map<String, Object> values() {
    Map<String, Object> values = new LinkedHashMap<>();
    entries.forEach(
        (key, entry) -> {
          if (entry.value() != Marker.TABLE) {
            values.put(key, entry.value());
          }
        });
    return values;
  }

  @Nullable Entry entry(String dottedKey) {
    return entries.get(dottedKey);
  }

  Set<String> keys() {
    return entries.keySet();
  }

  private void add(String prefix, TomlTable table, int depth) {
    for (Map.Entry<String, Object> member : table.entrySet()) {
      TomlPosition position = table.inputPositionOf(List.of(member.getKey()));
      int line = position == null ? 0 : position.line();
      String key = prefix + member.getKey().toLowerCase(Locale.ROOT);
      if (depth > MAX_DEPTH) {
        throw InputException.at(file, line, "tables nest deeper than the limit of " + MAX_DEPTH);
      }
      if (member.getKey().contains(".")) {
        throw InputException.at(
            file, line, "write the key " + InputException.quote(key) + " without quotes");
      }
      Entry earlier = entries.put(key, new Entry(plain(member.getValue()), line));
      if (earlier != null) {
        throw InputException.at(file, line, key + " is also set on line " + earlier.line());
      }
      if (member.getValue() instanceof TomlTable inner) {
        add(key + ".", inner, depth + 1);
      }
    }
  }

  private static Object plain(Object value) {
    if (value instanceof TomlArray array) {
      List<Object> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(plain(array.get(i)));
      }
      return List.copyOf(items);
    }
    return value instanceof TomlTable ? Marker.TABLE : value;
  }

  /** Advice for the commonest mistakes. */
  private static String hint(String line) {
    if (line.matches(".*[\u201C\u201D\u2018\u2019].*")) {
      return " (use straight quotes)";
    }
    if (line.contains("\\")) {
      return " (write a path with forward slashes, or in single quotes)";
    }
    if (line.matches("[^=]*= *-?\\d+,\\d+.*")) {
      return " (write numbers with a decimal point)";
    }
    return line.matches("[^=]*= *[^\"'\\[]*[A-Za-z%].*")
        ? " (put words and quantities in quotes)"
        : "";
  }
}
