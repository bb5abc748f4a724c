package org.hushwatt.console.cli;

import java.time.Duration;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Quantity;

/** Checks of options' values, with errors that name the option. */
public final class Options {
  private static final double LONGEST_SECONDS = 366 * 86_400;

  private Options() {}

  /** A time with its unit, or a bare number of seconds. */
  public static Duration duration(String option, String text) {
    double seconds = Decimal.parse(text);
    try {
      seconds = Double.isNaN(seconds) ? Quantity.TIME.parse(text) : seconds;
    } catch (InputException wrong) {
      throw new InputException(option + ": " + wrong.getMessage());
    }
    if (seconds < 0 || seconds > LONGEST_SECONDS) {
      throw new InputException(
          option + ": expected from 0 s to a year, found " + InputException.quote(text));
    }
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }

  /** A percentage, with or without its sign, as a fraction of 1. */
  public static double share(String option, String text) {
    double percent = Decimal.parse(text.replaceFirst(" *%$", ""));
    if (!(percent >= 0 && percent <= 100)) {
      throw new InputException(
          option + ": expected from 0 to 100%, found " + InputException.quote(text));
    }
    return percent / 100;
  }

  /** Refuses a number outside a range; {@code Long.MAX_VALUE} stands for no upper limit. */
  public static void within(String option, long value, long min, long max) {
    if (value < min || value > max) {
      String range = max == Long.MAX_VALUE ? min + " or more" : "from " + min + " to " + max;
      throw new InputException(option + ": expected " + range + ", found " + value);
    }
  }
}
