package org.hushwatt.console.cli;

import java.math.BigDecimal;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads every numeric option as people write numbers, and says what was expected of one. */
public final class NumberOptions {
  private NumberOptions() {}

  /** Applies to a command and to the subcommands that it has now. */
  public static CommandLine register(CommandLine command) {
    ITypeConverter<Long> longs = text -> whole(text, Long.MAX_VALUE);
    ITypeConverter<Integer> ints = text -> (int) whole(text, Integer.MAX_VALUE);
    ITypeConverter<Double> doubles = text -> number(text, "a number, such as 2.5");
    return command
        .registerConverter(long.class, longs)
        .registerConverter(Long.class, longs)
        .registerConverter(int.class, ints)
        .registerConverter(Integer.class, ints)
        .registerConverter(double.class, doubles)
        .registerConverter(Double.class, doubles);
  }

  private static long whole(String text, long most) {
    String expected = "a whole number, such as 1000 or 1e3";
    double rough = number(text, expected);
    if (rough != Math.rint(rough)) {
      throw wrong(text, expected);
    }
    // A double does not hold every long, and a version or a seed must be exact.
    BigDecimal exact =
        rough == 0 ? BigDecimal.ZERO : new BigDecimal(text.strip().replace('\u2212', '-'));
    if (exact.compareTo(BigDecimal.valueOf(most)) > 0
        || exact.compareTo(BigDecimal.valueOf(-most - 1)) < 0) {
      throw wrong(text, "a number no further from 0 than " + most);
    }
    return exact.longValue();
  }

  private static double number(String text, String expected) {
    double number = Decimal.parse(text.strip());
    if (Double.isNaN(number)) {
      throw wrong(text, expected + (text.contains(",") ? ", with no comma" : ""));
    }
    return number;
  }

  private static TypeConversionException wrong(String text, String expected) {
    return new TypeConversionException(
        "expected " + expected + ", found " + InputException.quote(text));
  }
}
