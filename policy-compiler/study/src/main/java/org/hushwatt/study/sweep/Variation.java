package org.hushwatt.study.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Quantity;

/**
 * A key of a scenario, and the values to give it.
 *
 * @param values numbers, texts, booleans, or lists of those
 */
public record Variation(String key, List<Object> values) {
  private static final int MAX_LENGTH = 100_000;
  private static final int MAX_NESTING = 2;
  private static final double MAX_GAIN = 1e15;
  private static final String FORMS = "KEY=FROM:TO:STEP, KEY=FROM:TO:xFACTOR or KEY=A,B,C";

  /** Reads {@code key=5:60:5}, {@code key=1:1024:x2}, {@code key=0:20:5dB} or {@code key=a,b}. */
  public static Variation parse(String text) {
    try {
      int equals = text.indexOf('=');
      if (text.length() > MAX_LENGTH) {
        throw new InputException("is longer than the limit of " + MAX_LENGTH + " characters");
      }
      String key = text.substring(0, Math.max(0, equals)).strip().toLowerCase(Locale.ROOT);
      if (!key.matches("\\w+\\.\\w+(\\.\\w+)?")) {
        throw new InputException("expected " + FORMS + ", with a key such as battery.capacity");
      }
      return new Variation(key, values(text.substring(equals + 1)));
    } catch (InputException e) {
      throw new InputException("--vary " + InputException.quote(text) + ": " + e.getMessage());
    }
  }

  /** Reads the values of {@code --gains}, in the same forms, as linear gains. */
  public static double[] gains(String text) {
    try {
      return values(text).stream().mapToDouble(Variation::gain).toArray();
    } catch (InputException e) {
      throw new InputException("--gains " + InputException.quote(text) + ": " + e.getMessage());
    }
  }

  private static double gain(Object value) {
    double gain =
        value instanceof Number linear
            ? linear.doubleValue()
            : Quantity.GAIN.parse(value.toString());
    if (!(gain >= 0 && gain <= MAX_GAIN)) {
      throw new InputException("a linear gain is from 0 to 1e15; for decibels, add dB");
    }
    return gain;
  }

  private static List<Object> values(String text) {
    String values = text.replace('\u00A0', ' ').strip();
    return values.contains(":") && values.matches("(?s)[-+−.\\d].*") ? range(values) : list(values);
  }

  /** The unit of the values, if they all have the same. */
  Optional<String> unit() {
    List<String> units =
        values.stream()
            .map(value -> TypedNumber.parse(value.toString()).map(TypedNumber::unit).orElse(""))
            .distinct()
            .toList();
    return units.size() == 1
        ? Optional.of(units.get(0)).filter(u -> !u.isEmpty())
        : Optional.empty();
  }

  private static List<Object> range(String text) {
    String[] parts = text.split(":", -1);
    if (parts.length != 3) {
      throw new InputException("a range is FROM:TO:STEP, such as 5:60:5");
    }
    String third = parts[2].strip();
    boolean multiplies = third.matches("[xX×*].*");
    TypedNumber from = number(parts[0]);
    TypedNumber to = number(parts[1]);
    TypedNumber step = number(multiplies ? third.substring(1) : third);
    String unit = commonUnit(from, to, step);
    if (multiplies
        ? !(from.number() > 0 && step.number() > 0 && step.number() != 1)
        : step.number() == 0) {
      throw new InputException(
          multiplies
              ? "FROM and the factor must be above 0, and the factor not 1"
              : "the step is 0");
    }
    double steps =
        multiplies
            ? Math.log(to.number() / from.number()) / Math.log(step.number())
            : (to.number() - from.number()) / step.number();
    if (!(steps >= 0)) {
      throw new InputException("the step leads away from the end; a range is FROM:TO:STEP");
    }
    if (steps >= Sweep.MAX_POINTS) {
      throw new InputException("has more than the limit of " + Sweep.MAX_POINTS + " points");
    }
    // In decimals, so that 0.1:0.3:0.1 ends on 0.3.
    BigDecimal value = BigDecimal.valueOf(from.number());
    BigDecimal by = BigDecimal.valueOf(step.number());
    List<Object> values = new ArrayList<>();
    for (int i = 0; i <= steps + 1e-9; i++) {
      values.add(new TypedNumber(value.doubleValue(), unit).setting());
      value = multiplies ? value.multiply(by, MathContext.DECIMAL64) : value.add(by);
    }
    return values;
  }

  /** A unit need be written only once. A level in dBm steps in dB. */
  private static String commonUnit(TypedNumber from, TypedNumber to, TypedNumber step) {
    boolean level = from.unit().matches("(?i)db[mw]") || to.unit().matches("(?i)db[mw]");
    String stepUnit = level && step.unit().equalsIgnoreCase("dB") ? "" : step.unit();
    List<String> units =
        Stream.of(from.unit(), to.unit(), stepUnit).filter(u -> !u.isEmpty()).distinct().toList();
    if (units.size() > 1) {
      throw new InputException(
          "write the whole range in one unit; found "
              + InputException.quote(String.join(", ", units)));
    }
    return units.isEmpty() ? "" : units.get(0);
  }

  private static TypedNumber number(String text) {
    return TypedNumber.parse(text)
        .orElseThrow(
            () ->
                new InputException(
                    "expected a number with a decimal point, found " + InputException.quote(text)));
  }

  private static List<Object> list(String text) {
    List<Object> values = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int i = 0; i <= text.length(); i++) {
      char next = i < text.length() ? text.charAt(i) : ',';
      if (next == '[' || next == ']') {
        depth += next == '[' ? 1 : -1;
        if (depth < 0 || depth > MAX_NESTING) {
          throw new InputException(
              "its brackets do not pair up, or are nested deeper than a matrix");
        }
      } else if (next == ',' && depth == 0) {
        values.add(item(text.substring(start, i).strip()));
        start = i + 1;
      }
    }
    if (depth > 0) {
      throw new InputException("a bracket is not closed");
    }
    boolean quantities =
        values.stream()
            .anyMatch(v -> v instanceof String word && TypedNumber.parse(word).isPresent());
    if (quantities && values.stream().anyMatch(Number.class::isInstance)) {
      // "0,5 dB" may be one value or two, and a bare gain is linear.
      throw new InputException("give every value of a list its unit, and use a decimal point");
    }
    return values;
  }

  private static Object item(String text) {
    if (text.startsWith("[") && text.endsWith("]")) {
      return list(text.substring(1, text.length() - 1));
    }
    if (text.matches("(?i)true|false")) {
      return Boolean.parseBoolean(text);
    }
    String bare = text.replaceAll("^[\"'](.*)[\"']$", "$1");
    if (bare.isEmpty()) {
      throw new InputException("a value is empty; expected " + FORMS);
    }
    return TypedNumber.parse(bare).map(TypedNumber::setting).orElse(bare);
  }
}
