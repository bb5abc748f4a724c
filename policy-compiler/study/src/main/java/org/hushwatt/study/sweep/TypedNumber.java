package org.hushwatt.study.sweep;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.files.Decimal;

/**
 * A number as it was typed.
 *
 * @param unit what follows it; may be empty
 */
record TypedNumber(double number, String unit) {
  private static final Pattern WRITTEN =
      Pattern.compile("([-+−]?[\\d.]+(?:[eE][-+]?\\d+)?)\\s*([\\p{L}%][^/\\\\_]*)?");

  static Optional<TypedNumber> parse(String text) {
    Matcher parts = WRITTEN.matcher(text.strip());
    if (!parts.matches() || Double.isNaN(Decimal.parse(parts.group(1)))) {
      return Optional.empty();
    }
    String unit = parts.group(2) == null ? "" : parts.group(2);
    // A name such as 2023.csv is no quantity.
    return text.matches("(?s).*\\.\\p{L}.*")
        ? Optional.empty()
        : Optional.of(new TypedNumber(Decimal.parse(parts.group(1)), unit));
  }

  /** As a scenario takes it: a number, or the text of a quantity. */
  Object setting() {
    if (!unit.isEmpty()) {
      return Decimal.format(number, 12) + " " + unit;
    }
    if (number == Math.rint(number) && Math.abs(number) < 1e15) {
      return (long) number;
    }
    return number;
  }
}
