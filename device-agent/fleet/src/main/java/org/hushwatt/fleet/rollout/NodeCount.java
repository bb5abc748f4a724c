package org.hushwatt.fleet.rollout;

import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;

/** A number of nodes, written as a count or as a percentage of them all. */
public record NodeCount(double amount, boolean percent) {
  public static NodeCount parse(String option, String text) {
    String written = text.strip();
    boolean percent = written.endsWith("%");
    double amount =
        Decimal.parse(percent ? written.substring(0, written.length() - 1).strip() : written);
    if (!(amount >= 0 && (percent ? amount <= 100 : amount == Math.rint(amount)))) {
      throw new InputException(
          option
              + ": expected a number of nodes or a share such as 10%, found "
              + InputException.quote(text));
    }
    return new NodeCount(amount, percent);
  }

  double of(int nodes) {
    return percent ? amount * nodes / 100 : amount;
  }
}
