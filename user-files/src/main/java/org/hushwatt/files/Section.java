package org.hushwatt.files;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One table of {@link Settings}. Each getter checks its value and names the line and key if wrong.
 */
public final class Section {
  private final Settings settings;
  private final String name;

  Section(Settings settings, String name) {
    this.settings = settings;
    this.name = name;
  }

  /** The table under this key; one that is absent has no keys. */
  public Section section(String key) {
    if (has(key) && value(key, "") != Settings.Marker.TABLE) {
      throw wrong(key, "a table, [" + dotted(key) + "]");
    }
    return new Section(settings, dotted(key));
  }

  public boolean has(String key) {
    return settings.entry(dotted(key)) != null;
  }

  /** Refuses any key but these, suggesting the nearest. Call it before reading values. */
  public Section allow(String... known) {
    return allow(List.of(), known);
  }

  /** As {@link #allow(String...)}, with the keys that another class reads from this table. */
  public Section allow(List<String> others, String... known) {
    List<String> allowed = Stream.concat(Stream.of(known), others.stream()).toList();
    String prefix = dotted("");
    for (String full : settings.keys()) {
      if (full.startsWith(prefix) && full.indexOf('.', prefix.length()) < 0) {
        String key = full.substring(prefix.length());
        if (!allowed.contains(key)) {
          String guess =
              Spelling.nearest(key, allowed)
                  .map(near -> "did you mean \"" + near + "\"? ")
                  .orElse("");
          throw error(
              key, "unknown key; " + guess + "(known here: " + String.join(", ", allowed) + ")");
        }
      }
    }
    return this;
  }

  /** The value as it is: a Number, String, Boolean or List. {@code expected} is for the message. */
  public Object value(String key, String expected) {
    Settings.Entry entry = settings.entry(dotted(key));
    if (entry == null) {
      throw error(key, "missing; expected " + expected);
    }
    return entry.value();
  }

  public String text(String key) {
    if (value(key, "text in quotes") instanceof String text) {
      return text;
    }
    throw wrong(key, "text in quotes");
  }

  public String text(String key, String otherwise) {
    return has(key) ? text(key) : otherwise;
  }

  /** A list of 1 to {@code maxSize} texts, where a whole number counts as its digits. */
  public List<String> texts(String key, int maxSize) {
    List<?> items = list(key, maxSize);
    if (!items.stream().allMatch(item -> item instanceof String || item instanceof Long)) {
      throw wrong(key, "text in quotes");
    }
    return items.stream().map(String::valueOf).toList();
  }

  /** Parses a key's text; a fault that the parser finds is put on the key's line. */
  public <T> T parsed(String key, Function<String, T> parser) {
    String text = texts(key, 1).get(0);
    try {
      return parser.apply(text);
    } catch (InputException e) {
      throw error(key, String.valueOf(e.getMessage()));
    }
  }

  public boolean flag(String key, boolean otherwise) {
    if (!has(key)) {
      return otherwise;
    }
    if (value(key, "") instanceof Boolean flag) {
      return flag;
    }
    throw wrong(key, "true or false");
  }

  /** A whole number from {@code min} to {@code max}. */
  public int integer(String key, int min, int max) {
    String expected = "a whole number from " + min + " to " + max;
    double number = asNumber(value(key, expected));
    if (number >= min && number <= max && number == Math.rint(number)) {
      return (int) number;
    }
    throw wrong(key, expected);
  }

  public int integer(String key, int min, int max, int otherwise) {
    return has(key) ? integer(key, min, max) : otherwise;
  }

  /** A number from {@code min} to {@code max}. */
  public double number(String key, double min, double max) {
    String expected = "a number" + range(min, max);
    double number = asNumber(value(key, expected));
    if (number >= min && number <= max) {
      return number;
    }
    throw wrong(key, expected);
  }

  public double number(String key, double min, double max, double otherwise) {
    return has(key) ? number(key, min, max) : otherwise;
  }

  /** A quantity with its unit, as an SI value from {@code min} to {@code max}. */
  public double quantity(String key, Quantity kind, double min, double max) {
    return quantity(key, value(key, kind.expected()), kind, min, max);
  }

  public double quantity(String key, Quantity kind, double min, double max, double otherwise) {
    return has(key) ? quantity(key, kind, min, max) : otherwise;
  }

  /** One value of this key, such as an item of its list. Gains and shares may be bare numbers. */
  public double quantity(String key, Object value, Quantity kind, double min, double max) {
    boolean ratio = kind == Quantity.GAIN || kind == Quantity.SHARE;
    double number;
    if (ratio && value instanceof Number bare) {
      number = bare.doubleValue();
    } else if (value instanceof String text) {
      try {
        number = kind.parse(text);
      } catch (InputException e) {
        throw error(key, String.valueOf(e.getMessage()));
      }
    } else {
      throw error(
          key,
          "expected "
              + kind.expected()
              + ", found "
              + shown(value)
              + (value instanceof Number ? ", which has no unit" : ""));
    }
    if (number >= min && number <= max) {
      return number;
    }
    throw error(
        key,
        "expected "
            + (ratio ? "a number" : "a value")
            + range(min, max)
            + kind.symbol()
            + " ("
            + kind.expected()
            + "), found "
            + shown(value));
  }

  /** A list of 1 to {@code maxSize} values; a single value counts as a list of one. */
  public List<?> list(String key, int maxSize) {
    Object value = value(key, "a list");
    List<?> items = value instanceof List<?> list ? list : List.of(value);
    if (items.isEmpty() || items.size() > maxSize) {
      throw error(key, "expected 1 to " + maxSize + " entries, found " + items.size());
    }
    return items;
  }

  /** A list of 1 to {@code maxSize} numbers, each from {@code min} to {@code max}. */
  public double[] numbers(String key, int maxSize, double min, double max) {
    List<?> items = list(key, maxSize);
    double[] numbers = new double[items.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = asNumber(items.get(i));
      if (!(numbers[i] >= min && numbers[i] <= max)) {
        throw error(
            key,
            "entry "
                + (i + 1)
                + ": expected a number"
                + range(min, max)
                + ", found "
                + shown(items.get(i)));
      }
    }
    return numbers;
  }

  /** One of these lower-case words. Letter case, and underscores for hyphens, do not matter. */
  public String choice(String key, String... words) {
    String expected = "one of \"" + String.join("\", \"", words) + '"';
    if (!(value(key, expected) instanceof String text)) {
      throw wrong(key, expected);
    }
    String word = word(text);
    for (String known : words) {
      if (word(known).equals(word)) {
        return known;
      }
    }
    String guess =
        Spelling.nearest(word, List.of(words))
            .map(near -> "; did you mean \"" + near + "\"?")
            .orElse("");
    throw error(key, "expected " + expected + ", found " + shown(text) + guess);
  }

  /** A constant of the enum, written in lower case with hyphens. */
  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    E[] constants = type.getEnumConstants();
    String[] words =
        Arrays.stream(constants).map(constant -> word(constant.name())).toArray(String[]::new);
    return constants[List.of(words).indexOf(choice(key, words))];
  }

  public <E extends Enum<E>> E choice(String key, E otherwise) {
    return has(key) ? choice(key, otherwise.getDeclaringClass()) : otherwise;
  }

  /** A path, relative to the settings' file. */
  public Path path(String key) {
    return path(key, text(key));
  }

  private Path path(String key, String text) {
    try {
      Path path = settings.file().resolveSibling(text);
      return Files.exists(path) ? path : settings.file().resolveSibling(text.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw wrong(key, "a path");
    }
  }

  /** A list of paths, each relative to the settings' file. */
  public List<Path> paths(String key, int maxSize) {
    List<Path> paths = new ArrayList<>();
    for (Object item : list(key, maxSize)) {
      if (!(item instanceof String text)) {
        throw wrong(key, "paths in quotes");
      }
      paths.add(path(key, text));
    }
    return paths;
  }

  /** A fault in this key, on its line or else on its table's. */
  public InputException error(String key, String cause) {
    Settings.Entry entry = settings.entry(dotted(key));
    if (entry == null) {
      entry = settings.entry(name);
    }
    String message = dotted(key).replaceAll("\\p{Cc}", "?") + ": " + cause;
    return entry == null || entry.line() == 0
        ? InputException.in(settings.file(), message)
        : InputException.at(settings.file(), entry.line(), message);
  }

  /** A fault that says what was expected of this key, and what it holds. */
  public InputException wrong(String key, String expected) {
    return error(key, "expected " + expected + ", found " + shown(value(key, expected)));
  }

  private String dotted(String key) {
    return name.isEmpty() ? key : name + "." + key;
  }

  private static String word(String text) {
    return text.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
  }

  private static double asNumber(Object value) {
    if (value instanceof String text) {
      return Decimal.parse(text.strip());
    }
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private static String range(double min, double max) {
    return " from " + Decimal.format(min, 6) + " to " + Decimal.format(max, 6);
  }

  private static String shown(Object value) {
    if (value instanceof String text) {
      return InputException.quote(text);
    }
    if (value instanceof List<?>) {
      return "a list";
    }
    return value == Settings.Marker.TABLE ? "a table" : value.toString();
  }
}
